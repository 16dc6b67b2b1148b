export { previewMenu } from "./menu/preview";
export { previewNode, previewScreen, type Surroundings } from "./preview";
export type { Problem } from "./problems";
export { type Offer, offersOf } from "./offers";
export { Screen, type Verdict } from "./screen/screen";
export { Store, type Taken } from "../readings/store";
