import { describe } from "../../errors";
import type { Grey, Size } from "../picture";
import { checkSize, cutOff, damaged, readAsText } from "../problems";
import { textOf } from "../textual";
import { fromBits } from "./raw";

const commentPattern = String.raw`#[^\r\n]*[\r\n]`;
const gapPattern = String.raw`(?:[ \t-\r]|${commentPattern})`;
const headerPattern = new RegExp(String.raw`^\s*P([14])${gapPattern}+(\d+)${gapPattern}+(\d+)${gapPattern}`);

export function pbmHeader(text: string): (Size & { binary: boolean; length: number }) | undefined {
  const found = headerPattern.exec(text);
  if (!found) return undefined;
  return { binary: found[1] === "4", width: Number(found[2]), height: Number(found[3]), length: found[0].length };
}

export function decodePbm(file: Buffer, cameAsString: boolean): Grey {
  const binary = pbmHeader(file.toString("latin1"));
  if (binary?.binary) {
    const raster = file.subarray(binary.length);
    if (cameAsString && raster.some((byte) => byte > 127)) throw readAsText("PBM");
    return decodeBinary(raster, binary, file[binary.length - 1] === 13);
  }
  const text = textOf(file);
  const header = pbmHeader(text);
  if (!header) throw damaged("PBM", "it has no width and height");
  if (header.binary) throw readAsText("PBM");
  return decodeText(text.slice(header.length), header);
}

function decodeBinary(raster: Buffer, size: Size, afterReturn: boolean): Grey {
  checkSize(size);
  const stride = Math.ceil(size.width / 8);
  const length = stride * size.height;
  // A header written on Windows ends in CRLF, where the format allows one byte.
  const start = afterReturn && raster[0] === 10 && raster.length > length ? 1 : 0;
  if (raster.length < length) throw cutOff("PBM");
  return fromBits(size, (x, y) => ((raster[start + y * stride + (x >> 3)] ?? 0) & (0x80 >> (x & 7))) !== 0);
}

function decodeText(raster: string, size: Size): Grey {
  checkSize(size);
  const digits = raster.replace(/#.*|\s+/g, "");
  const count = size.width * size.height;
  const stranger = /[^01]/.exec(digits.slice(0, count));
  if (stranger) throw damaged("PBM", `${describe(stranger[0])} is neither 0 nor 1`);
  if (digits.length < count) throw cutOff("PBM");
  if (/[01]/.test(digits.charAt(count))) throw damaged("PBM", `it has more than ${size.width}x${size.height} dots`);
  return fromBits(size, (x, y) => digits[y * size.width + x] === "1");
}
