/** What the nodes use of the core. Programs get `api.ts`. */
export { readDisplayConfig } from "./config";
export { Display, type DisplayState } from "./display/display";
export { Later } from "./display/later";
export { previewPicture } from "./display/preview";
export type { Applied, Receipt } from "./display/queue";
export { probeI2c } from "./linux";
