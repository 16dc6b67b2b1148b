import { isUtf8 } from "node:buffer";
import { quote } from "../../../errors";
import type { Grey, Size } from "../picture";
import { checkSize, cutOff, damaged, readAsText } from "../problems";
import { textOf } from "../textual";
import { checkRoom } from "./memory";
import { fromBits, toGrey } from "./raw";

export type NetpbmFormat = "PBM" | "PGM" | "PPM";

interface Header extends Size {
  binary: boolean;
  /** The value of a sample at its brightest. */
  white: number;
  length: number;
}

const gap = String.raw`(?:[ \t-\r]|#[^\r\n]*[\r\n])`;
const field = String.raw`${gap}+(\d+)`;
const bitsHeader = new RegExp(String.raw`^\s*P([14])${field}${field}${gap}`);
const tonesHeader = new RegExp(String.raw`^\s*P([2356])${field}${field}${field}${gap}`);

export function netpbmHeader(text: string): Header | undefined {
  const found = bitsHeader.exec(text) ?? tonesHeader.exec(text);
  if (!found) return undefined;
  const [kind = 0, width = 0, height = 0, white = 1] = found.slice(1).map(Number);
  return { binary: kind > 3, width, height, white, length: found[0].length };
}

export function decodeNetpbm(format: NetpbmFormat, file: Buffer, cameAsString: boolean): Grey {
  const binary = netpbmHeader(file.toString("latin1"));
  if (binary?.binary) {
    checkHeader(format, binary);
    return decodeBinary(format, file, binary, cameAsString);
  }
  const text = textOf(file);
  const header = netpbmHeader(text);
  if (!header) {
    const [en, ru] = format === "PBM" ? ["", ""] : [", or no greatest value", " либо наибольшего значения"];
    throw damaged(format, { en: `it has no width and height${en}`, ru: `нет ширины и высоты${ru}` });
  }
  if (header.binary) throw readAsText(format);
  checkHeader(format, header);
  const raster = text.slice(header.length).replace(/#.*/g, "");
  return format === "PBM" ? decodeDigits(raster, header) : decodeNumbers(format, raster, header);
}

function checkHeader(format: NetpbmFormat, header: Header): void {
  checkSize(header);
  if (header.white >= 1 && header.white <= 0xffff) return;
  throw damaged(format, {
    en: "its greatest value is not from 1 to 65535",
    ru: "наибольшее значение должно быть от 1 до 65535",
  });
}

const samplesIn = (format: NetpbmFormat, { width, height }: Size): number =>
  width * height * (format === "PPM" ? 3 : 1);

function decodeBinary(format: NetpbmFormat, file: Buffer, header: Header, cameAsString: boolean): Grey {
  const stride = Math.ceil(header.width / 8);
  const sampleBytes = header.white > 255 ? 2 : 1;
  const length = format === "PBM" ? stride * header.height : samplesIn(format, header) * sampleBytes;
  const rest = file.subarray(header.length);
  const grewAsText = rest.length > length && rest.includes("\ufffd");
  if (cameAsString ? rest.some((byte) => byte > 127) : grewAsText && isUtf8(rest)) throw readAsText(format);
  if (rest.length < length) throw cutOff(format);
  // A header written on Windows ends in CRLF, where the format allows one byte.
  const raster = rest.subarray(file[header.length - 1] === 13 && rest[0] === 10 && rest.length > length ? 1 : 0);
  if (format === "PBM") {
    return fromBits(header, (x, y) => ((raster[y * stride + (x >> 3)] ?? 0) & (0x80 >> (x & 7))) !== 0);
  }
  return fromSamples(format, header, (index) => raster.readUIntBE(index * sampleBytes, sampleBytes));
}

function decodeDigits(raster: string, size: Size): Grey {
  const digits = raster.replace(/\s+/g, "");
  const count = size.width * size.height;
  const stranger = /[^01]/.exec(digits.slice(0, count));
  if (stranger) {
    const mark = quote(stranger[0]);
    throw damaged("PBM", { en: `${mark} is neither 0 nor 1`, ru: `${mark} — не 0 и не 1` });
  }
  if (digits.length < count) throw cutOff("PBM");
  if (/[01]/.test(digits.charAt(count))) throw tooLong("PBM", size);
  return fromBits(size, (x, y) => digits[y * size.width + x] === "1");
}

function decodeNumbers(format: NetpbmFormat, raster: string, header: Header): Grey {
  const words = /\S+/g;
  const grey = fromSamples(format, header, () => {
    const word = words.exec(raster)?.[0];
    if (word === undefined) throw cutOff(format);
    if (/^\d{1,15}$/.test(word)) return Number(word);
    throw damaged(format, { en: `${quote(word)} is not a whole number`, ru: `${quote(word)} — не целое число` });
  });
  if (/^\d/.test(words.exec(raster)?.[0] ?? "")) throw tooLong(format, header);
  return grey;
}

function fromSamples(format: NetpbmFormat, header: Header, sampleAt: (index: number) => number): Grey {
  checkRoom(header, 4);
  const { white } = header;
  const samples = new Uint8Array(samplesIn(format, header));
  for (let index = 0; index < samples.length; index++) {
    const sample = sampleAt(index);
    if (sample > white) {
      throw damaged(format, {
        en: `${sample} is over its greatest value, ${white}`,
        ru: `${sample} больше наибольшего значения ${white}`,
      });
    }
    samples[index] = Math.round((sample * 255) / white);
  }
  return toGrey(samples, header);
}

const tooLong = (format: NetpbmFormat, { width, height }: Size): Error =>
  damaged(format, { en: `it has more than ${width}x${height} dots`, ru: `точек больше, чем ${width}x${height}` });
