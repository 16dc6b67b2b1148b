import type { Snapshot } from "../../api-types";
import type { Glass } from "../../glass";
import { encodePng } from "../image/encode-png";
import type { View } from "./composer";
import { tileHeight, tileWidth } from "../text/cell";

export const snapshotOf = ({ glass, lines }: View): Snapshot => ({ lines, png: encodePng(withGaps(glass)) });

/** A character module's letters would run together without the gaps between its cells. */
function withGaps(glass: Glass): Pick<Glass, "width" | "height" | "dots"> {
  if (!glass.grid) return glass;
  const width = glass.width + glass.grid.cols - 1;
  const height = glass.height + glass.grid.rows - 1;
  const dots = new Uint8Array(width * height);
  glass.dots.forEach((dot, at) => {
    const [x, y] = [at % glass.width, Math.floor(at / glass.width)];
    dots[(y + Math.floor(y / tileHeight)) * width + x + Math.floor(x / tileWidth)] = dot;
  });
  return { width, height, dots };
}
