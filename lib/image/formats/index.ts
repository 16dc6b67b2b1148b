import { LcdError, messageOf } from "../../errors";
import type { Grey } from "../picture";
import { checkBytes, damaged, overLimit } from "../problems";
import type { Format } from "../sniff";
import type { Encoding } from "../source";
import { textOf, unwrap } from "../textual";
import { artRows, decodeArt } from "./art";
import { decodeBmp } from "./bmp";
import { decodeGif } from "./gif";
import { decodeJpeg } from "./jpeg";
import { decodePbm } from "./pbm";
import { decodePng } from "./png";
import { decodePixels } from "./raw";
import { decodeXbm } from "./xbm";

const decoders: Record<Format, (file: Buffer, cameAsString: boolean) => Grey> = {
  PNG: decodePng,
  JPEG: decodeJpeg,
  GIF: decodeGif,
  BMP: decodeBmp,
  PBM: decodePbm,
  XBM: decodeXbm,
};

/** May take seconds and hundreds of megabytes, so only the decoding process calls it. */
export function decode(bytes: Buffer, encoding: Encoding): Grey {
  if (encoding.kind === "art") return decodeArt(artRows(textOf(bytes)));
  if (encoding.kind === "pixels") return decodePixels(bytes, encoding);
  const file = encoding.carrier === "wrapped" ? unwrap(textOf(bytes)) : bytes;
  checkBytes(file.length);
  try {
    return decoders[encoding.format](file, encoding.carrier === "string");
  } catch (error) {
    if (error instanceof LcdError) throw error;
    const detail = messageOf(error);
    if (/alloca|maxMemory/i.test(detail)) throw overLimit("There is not enough memory to decode the image");
    throw damaged(encoding.format, detail.replace(/[^ -~]/g, "?").slice(0, 80));
  }
}
