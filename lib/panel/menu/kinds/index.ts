import { action } from "./action";
import { alarms } from "./alarms";
import { choice } from "./choice";
import { number } from "./number";
import { reading } from "./reading";
import { submenu } from "./submenu";
import { onOff } from "./switch";
import { time } from "./time";

export const menuKinds = { number, choice, switch: onOff, time, action, reading, alarms, menu: submenu };
