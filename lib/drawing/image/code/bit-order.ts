import type { BitOrder } from "../picture";
import type { CodeArray } from "./arrays";
import { generatorSize, usesOf } from "./size";
import type { Tokens } from "./tokens";

const frameBufferFormats = { MONO_HLSB: "msb", MONO_HMSB: "lsb", MONO_VLSB: "vertical" } as const;
/** Tools and libraries whose arrays look like Adafruit's, but are packed another way. */
const otherPackings = /vertical\b|\blsb|\bxbm|\bswap|lcd ?assistant|arduboy|u8g2|u8x8/i;

/** XBM names its array `logo_bits`, and its size `logo_width`. Adafruit's own files have the second, but not the first. */
export function isXbm({ name, declaration }: CodeArray, { defines }: Tokens): boolean {
  const stems = defines.flatMap(([defined]) =>
    defined.endsWith("_width") ? [defined.slice(0, -"_width".length)] : [],
  );
  if (/(^|_)(bits|xbm)$/i.test(name) || declaration.includes("U8X8_PROGMEM") || stems.includes(name)) return true;
  return stems.length > 0 && /^static (const )?(unsigned )?(char|short) \S+ \[[^=]*\] =$/.test(declaration);
}

/** Nothing, where the code does not settle it. */
export function bitOrderOf(array: CodeArray, code: Tokens): BitOrder | undefined {
  const { tokens, comments, defines } = code;
  const mentions = (pattern: RegExp): boolean =>
    tokens.some((token) => pattern.test(token)) || comments.some(({ text }) => pattern.test(text));

  // How the sketch draws it outranks how it is declared.
  const drawn = new Set(
    usesOf(array, code).flatMap(({ callee }): BitOrder[] => {
      if (/^drawX/i.test(callee)) return ["lsb"];
      if (/^draw/i.test(callee)) return [mentions(/arduboy/i) ? "vertical" : "msb"];
      return Object.entries(frameBufferFormats).flatMap(([format, order]) => (tokens.includes(format) ? [order] : []));
    }),
  );
  if (drawn.size > 0) return drawn.size === 1 ? [...drawn][0] : undefined;
  if (isXbm(array, code)) return "lsb";

  const definesSize = [...defines.map(([name]) => name), ...tokens].some((name) => /(WIDTH|[a-z]Width|_W)$/.test(name));
  const isAdafruit = definesSize && /PROGMEM|bmp|bitmap/i.test(array.declaration);
  const looksMsb = isAdafruit || generatorSize(array, code) !== undefined || mentions(/Adafruit_GFX/);
  return looksMsb && !mentions(otherPackings) ? "msb" : undefined;
}
