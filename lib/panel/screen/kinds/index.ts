import { alarms } from "./alarms";
import { bar } from "./bar";
import { big } from "./big";
import { box } from "./box";
import { chart } from "./chart";
import { clock } from "./clock";
import { line } from "./line";
import { picture } from "./picture";
import { qr } from "./qr";
import { reading } from "./reading";
import { text } from "./text";

export const screenKinds = { reading, text, clock, bar, big, chart, alarms, qr, picture, line, box };
