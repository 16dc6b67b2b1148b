/** What the nodes use of the core. Programs get `api.ts`. */
export type { Edit } from "./commands";
export { type DisplayConfig, readDisplayConfig } from "./config";
export { closed, Display, type DisplayState, PendingValue } from "./display/display";
export { KeyReader } from "./display/key-reader";
export { type Applied, type Receipt, weightOf } from "./display/queue";
export type { Scene } from "./drawing/scene/scene";
export { pinWarnings, probeI2c } from "./driver/linux";
export { type Arrived, type Effect, Menu } from "./panel/menu/menu";
export * from "./panel";
export { icon, iconNames } from "./drawing/text/icons";
export { reservation } from "./commands/page";
