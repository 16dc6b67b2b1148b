import type { Grey } from "../picture";
import type { Fitting } from "./fit";

/** The same part of an image that its decoder has reduced. */
function reduced(crop: Fitting["crop"], image: Grey): Fitting["crop"] {
  const { width, height } = image.fullSize ?? image;
  const [across, down] = [image.width / width, image.height / height];
  return { left: crop.left * across, top: crop.top * down, width: crop.width * across, height: crop.height * down };
}

/** Each dot is the mean of the area that it covers. The colour under transparent pixels has no say. */
export function scale(image: Grey, { crop: fullCrop, size }: Fitting): Grey {
  const crop = reduced(fullCrop, image);
  const { width, height } = size;
  if ([image, crop].every((each) => each.width === width && each.height === height)) return image;
  const tones = new Uint8Array(width * height);
  const alpha = image.alpha && new Uint8Array(width * height);
  const across = crop.width / width;
  const down = crop.height / height;
  for (let dot = 0; dot < tones.length; dot++) {
    const left = crop.left + (dot % width) * across;
    const top = crop.top + Math.floor(dot / width) * down;
    const right = Math.min(image.width, left + across);
    const bottom = Math.min(image.height, top + down);
    let light = 0;
    let cover = 0;
    for (let y = Math.floor(top); y < bottom; y++) {
      const rowShare = Math.min(y + 1, bottom) - Math.max(y, top);
      for (let x = Math.floor(left); x < right; x++) {
        const at = y * image.width + x;
        const weight = rowShare * (Math.min(x + 1, right) - Math.max(x, left)) * (image.alpha?.[at] ?? 255);
        light += weight * (image.tones[at] ?? 0);
        cover += weight;
      }
    }
    tones[dot] = cover > 0 ? Math.round(light / cover) : 255;
    if (alpha) alpha[dot] = Math.round(cover / (across * down));
  }
  return { width, height, tones, alpha };
}
