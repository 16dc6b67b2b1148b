import { action } from "./action";
import { choice } from "./choice";
import { number } from "./number";
import { reading } from "./reading";
import { submenu } from "./submenu";
import { onOff } from "./switch";

export const menuKinds = { number, choice, switch: onOff, action, reading, menu: submenu };
