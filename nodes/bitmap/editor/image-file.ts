import { el } from "../../editor/dom";
import { t } from "../../editor/messages";

/** The image travels with every deploy, and Node-RED takes 5 MB of flows. */
const keptAsItIs = 200_000;
/** Twice the largest glass, so that scaling down to the dots still has something to average. */
const enoughPixels = { width: 256, height: 128 };

export interface KeptImage {
  url: string;
  shrunk: boolean;
}

function dataUrlOf(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(new Error(t("image.unreadable")));
    reader.readAsDataURL(file);
  });
}

async function shrink(file: File): Promise<string> {
  const image = await createImageBitmap(file).catch(() => {
    throw new Error(t("image.tooLarge", { kilobytes: keptAsItIs / 1000 }));
  });
  const scale = Math.min(1, Math.max(enoughPixels.width / image.width, enoughPixels.height / image.height));
  const canvas = el("canvas", { width: Math.round(image.width * scale), height: Math.round(image.height * scale) });
  const context = canvas.getContext("2d");
  if (context) context.imageSmoothingQuality = "high";
  context?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.toDataURL("image/png");
}

export async function keepImage(file: File): Promise<KeptImage> {
  const shrunk = file.size > keptAsItIs;
  return { url: await (shrunk ? shrink(file) : dataUrlOf(file)), shrunk };
}
