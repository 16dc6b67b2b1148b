import type { Glass } from "../../lib/glass";
import type { PackedGlass } from "./protocol";

export function packGlass(glass: Glass): PackedGlass {
  const bytes = Buffer.alloc(Math.ceil(glass.dots.length / 8));
  glass.dots.forEach((dot, index) => (bytes[index >> 3] = (bytes[index >> 3] ?? 0) | (dot << (index & 7))));
  return { ...glass, dots: bytes.toString("base64") };
}
