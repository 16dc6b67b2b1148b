import type { Grey, Size } from "../picture";
import type { Segment } from "./jpeg-header";

const orientationTag = 0x112;

/** EXIF's orientation, 1 to 8. Broken EXIF data counts as upright, as it does in a browser. */
export function orientationOf(segments: Segment[]): number {
  const exif = segments.find(({ marker, body }) => marker === 0xe1 && body.toString("latin1", 0, 4) === "Exif");
  const tiff = exif?.body.subarray(6);
  if (!tiff || tiff.length < 8) return 1;
  const view = new DataView(tiff.buffer, tiff.byteOffset, tiff.length);
  const little = tiff.toString("latin1", 0, 2) === "II";
  const directory = view.getUint32(4, little);
  if (directory + 2 > tiff.length) return 1;
  const end = Math.min(tiff.length, directory + 2 + 12 * view.getUint16(directory, little));
  for (let entry = directory + 2; entry + 12 <= end; entry += 12) {
    if (view.getUint16(entry, little) === orientationTag) return view.getUint16(entry + 8, little);
  }
  return 1;
}

const isSideways = (orientation: number): boolean => orientation >= 5 && orientation <= 8;

export const uprightSize = ({ width, height }: Size, orientation: number): Size =>
  isSideways(orientation) ? { width: height, height: width } : { width, height };

export function turnUpright(stored: Grey, orientation: number): Grey {
  if (orientation < 2 || orientation > 8) return stored;
  const sideways = isSideways(orientation);
  const lastColumnFirst = [2, 3, 7, 8].includes(orientation);
  const lastRowFirst = [3, 4, 6, 7].includes(orientation);
  const { width, height } = uprightSize(stored, orientation);
  const tones = new Uint8Array(width * height);
  for (let row = 0; row < stored.height; row++) {
    const y = lastRowFirst ? stored.height - 1 - row : row;
    for (let column = 0; column < stored.width; column++) {
      const x = lastColumnFirst ? stored.width - 1 - column : column;
      tones[sideways ? x * width + y : y * width + x] = stored.tones[row * stored.width + column] ?? 0;
    }
  }
  return { width, height, tones };
}
