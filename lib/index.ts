/** What the nodes use of the core. Programs get `api.ts`. */
export { readDisplayConfig } from "./config";
export { Display, type DisplayState, Later } from "./display/display";
export { previewPicture } from "./display/preview";
export type { Applied } from "./display/queue";
export { probeI2c } from "./linux";
