import { render } from "./dots/render";
import type { Picture, PictureOptions } from "./picture";
import { decodeElsewhere } from "./process/decoder";
import type { ImageSource } from "./source";

export { encodePng } from "./encode-png";
export { type Picture, type PictureOptions, transparentDot } from "./picture";
export { type ImageSource, readImage } from "./source";

/** Small raw images come back at once. The rest are decoded in another process, one at a time and in order. */
export function toPicture(
  source: ImageSource,
  options: PictureOptions,
  cancel?: AbortSignal,
): Picture | Promise<Picture> {
  return "grey" in source ? render(source.grey, options) : decodeElsewhere(source, options, cancel);
}
