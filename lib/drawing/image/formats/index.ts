import { LcdError, messageOf, verbatim } from "../../../errors";
import type { Grey, PictureOptions } from "../picture";
import { checkBytes, damaged, overLimit } from "../problems";
import type { Format } from "../sniff";
import type { Encoding } from "../source";
import { textOf, unwrap } from "../textual";
import { artRows, decodeArt } from "./art";
import { decodeBmp } from "./bmp";
import { decodeCode } from "./code";
import { decodeGif } from "./gif";
import { decodeJpeg } from "./jpeg";
import { decodeNetpbm } from "./netpbm";
import { decodePacked } from "./packed";
import { decodePng } from "./png";
import { decodePixels } from "./raw";

function decodeFile(format: Format, file: Buffer, cameAsString: boolean, options: PictureOptions): Grey {
  switch (format) {
    case "PNG":
      return decodePng(file);
    case "JPEG":
      return decodeJpeg(file, options);
    case "GIF":
      return decodeGif(file);
    case "BMP":
      return decodeBmp(file);
    case "PBM":
    case "PGM":
    case "PPM":
      return decodeNetpbm(format, file, cameAsString);
    case "C/Python":
      return decodeCode(textOf(file), options);
  }
}

/** May take seconds and hundreds of megabytes, so only the decoding process calls it. */
export function decode(bytes: Buffer, encoding: Encoding, options: PictureOptions): Grey {
  if (encoding.kind === "art") return decodeArt(artRows(textOf(bytes)));
  if (encoding.kind === "pixels") return decodePixels(bytes, encoding);
  if (encoding.kind === "packed")
    return decodePacked(bytes, options.bitOrder, options.imageWidth ?? encoding.frameWidth);
  const file = encoding.carrier === "wrapped" ? unwrap(textOf(bytes)) : bytes;
  checkBytes(file.length);
  try {
    return decodeFile(encoding.format, file, encoding.carrier === "string", options);
  } catch (error) {
    if (error instanceof LcdError) throw error;
    const detail = messageOf(error);
    if (/alloca|insufficient memory|out of memory/i.test(detail)) {
      throw overLimit({
        en: "There is not enough memory to decode the image",
        ru: "Не хватает памяти, чтобы прочитать картинку",
      });
    }
    throw damaged(encoding.format, verbatim(detail.replace(/[^ -~]/g, "?").slice(0, 80)));
  }
}
