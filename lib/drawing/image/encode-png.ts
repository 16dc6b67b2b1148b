import { loadLate } from "../../load-late";
import type { Picture } from "./picture";

const pngjs = loadLate(__filename, "pngjs") as () => typeof import("pngjs");

/** Black dots on white. */
export function encodePng({ width, height, dots }: Picture): Buffer {
  const { PNG } = pngjs();
  const data = Buffer.from(dots.map((dot) => (dot === 1 ? 0 : 255)));
  // A real PNG object would open zlib streams that the synchronous writer never uses.
  const png = Object.assign(Object.create(PNG.prototype) as InstanceType<typeof PNG>, { width, height, data });
  return PNG.sync.write(png, { colorType: 0, inputColorType: 0, inputHasAlpha: false, filterType: 0 });
}
