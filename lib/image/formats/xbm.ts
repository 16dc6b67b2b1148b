import { describe } from "../../errors";
import type { Grey, Size } from "../picture";
import { checkSize, cutOff, damaged } from "../problems";
import { textOf } from "../textual";
import { fromBits } from "./raw";

const withoutComments = (text: string): string => text.replace(/\/\*[^]*?(\*\/|$)|\/\/.*/g, " ");

export function sizeOfXbm(text: string): Size | undefined {
  const code = withoutComments(text);
  const [width, height] = ["width", "height"].map(
    (side) => new RegExp(String.raw`#\s*define\s+\S{0,200}${side}\s+(0x[\da-f]+|\d+)\s`, "i").exec(code)?.[1],
  );
  return width && height ? { width: Number(width), height: Number(height) } : undefined;
}

export function decodeXbm(file: Buffer): Grey {
  const code = withoutComments(textOf(file));
  const open = code.indexOf("{");
  const close = code.indexOf("}", open);
  if (open < 0 || close < 0) throw cutOff("XBM");
  const declarations = code.slice(0, open);
  const size = sizeOfXbm(declarations);
  if (!size) throw damaged("XBM", "it does not define both a width and a height");
  checkSize(size);

  // The older X10 form has 16-bit words.
  const bits = /\b(short|uint16_t)\b/.test(declarations) ? 16 : 8;
  const words = (code.slice(open + 1, close).match(/[^\s,]+/g) ?? []).map((word) => {
    if (/^(0x[\da-f]+|0b[01]+|\d+)$/i.test(word) && Number(word) < 2 ** bits) return Number(word);
    throw damaged("XBM", `${describe(word)} is not a number of ${bits} bits`);
  });
  const stride = Math.ceil(size.width / bits);
  if (words.length !== stride * size.height) {
    throw damaged(
      "XBM",
      `it has ${words.length} values, where ${size.width}x${size.height} takes ${stride * size.height}`,
    );
  }
  return fromBits(size, (x, y) => ((words[y * stride + Math.floor(x / bits)] ?? 0) & (1 << (x % bits))) !== 0);
}
