export { previewMenu } from "./menu/preview";
export { previewNode, previewScreen, type Surroundings } from "./preview";
export type { Problem } from "./problems";
export { type Memory, Screen } from "./screen/screen";
