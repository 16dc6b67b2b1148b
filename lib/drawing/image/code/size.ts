import type { CodeArray } from "./arrays";
import { looksLikeNumber, numberOf, type Tokens } from "./tokens";

export interface StatedSize {
  width: number;
  height?: number;
}

/** What source code says of an array's size. */
export interface Sizes {
  /** Said of this very array. */
  own?: StatedSize;
  /** Said of something that may be the array, or may be the screen. */
  nearby: StatedSize[];
}

const isOperator = (token = ""): boolean => /^[-+*/%<>|&]$/.test(token);

export function sizesOf(array: CodeArray, code: Tokens): Sizes {
  const constants = constantsIn(code);
  const byStem = sizesByStem(constants);
  const name = array.name.toLowerCase();
  const [ownStem = ""] = [...byStem.keys()]
    .filter((stem) => stem !== "" && `_${name}_`.includes(`_${stem}_`))
    .sort((a, b) => b.length - a.length);
  const remarks = code.comments.filter(({ before }) => before <= array.start + 1).map(({ text }) => text);
  return {
    own: generatorSize(array, code) ?? (ownStem ? byStem.get(ownStem) : undefined) ?? drawnSize(array, code, constants),
    nearby: [...byStem.values(), ...[array.name, ...remarks].flatMap((text) => sizeIn(text, anySize) ?? [])],
  };
}

const anySize = /(?<!\d)([1-9]\d{0,4}) ?[x×х] ?(\d{1,5})(?!\d)/i;

function sizeIn(text: string, pattern: RegExp): StatedSize | undefined {
  const found = pattern.exec(text);
  return found ? { width: Number(found[1]), height: Number(found[2]) } : undefined;
}

/** From the line that image2cpp writes above an array: `// 'logo', 8x2px`. */
export function generatorSize({ start }: CodeArray, { comments }: Tokens): StatedSize | undefined {
  return comments
    .filter(({ before }) => before <= start + 1)
    .map(({ text }) => sizeIn(text, /['’],\s*(\d{1,5})x(\d{1,5}) ?px/))
    .findLast(Boolean);
}

/** A name that is given two values, as under `#ifdef`, has none. */
function constantsIn({ tokens, defines }: Tokens): Map<string, number | undefined> {
  const constants = new Map<string, number | undefined>();
  const note = (name: string, written: string): void => {
    const value = numberOf(written) ?? constants.get(written);
    constants.set(name, constants.has(name) && constants.get(name) !== value ? undefined : value);
  };
  for (const [name, value] of defines) note(name, value);
  tokens.forEach((token, at) => {
    if (token !== "=") return;
    // MicroPython has `const(8)`.
    const valueAt = tokens[at + 1] === "const" ? at + 3 : at + 1;
    const after = tokens[valueAt + 1];
    if (!isOperator(after) && !looksLikeNumber(after)) note(tokens[at - 1] ?? "", tokens[valueAt] ?? "");
  });
  return constants;
}

/** `LOGO_WIDTH`, `logoWidth` and `LOGO_W` all have the stem "logo". */
function sizesByStem(constants: Map<string, number | undefined>): Map<string, StatedSize> {
  const sides = { w: new Map<string, number>(), h: new Map<string, number>() };
  for (const [name, value] of constants) {
    const side = /_?(width|height)$|(?:^|_)([wh])$/i.exec(name);
    if (!side || value === undefined) continue;
    sides[/w/i.test(side[0]) ? "w" : "h"].set(name.slice(0, side.index).toLowerCase(), value);
  }
  return new Map(Array.from(sides.w, ([stem, width]) => [stem, { width, height: sides.h.get(stem) }]));
}

/** From `drawBitmap(x, y, logo, w, h, …)`, `FrameBuffer(logo, w, h, …)` or `drawXBM(x, y, w, h, logo)`. */
function drawnSize(array: CodeArray, code: Tokens, constants: Map<string, number | undefined>): StatedSize | undefined {
  const { tokens } = code;
  for (const { callee, at } of usesOf(array, code)) {
    const first = /^drawXBMP?$/i.test(callee) ? at - 2 : at + 1;
    const [width, height] = tokens.slice(first, first + 2).map((token) => numberOf(token) ?? constants.get(token));
    if (width && height && !isOperator(tokens[first - 1]) && !isOperator(tokens[first + 2])) return { width, height };
  }
  return undefined;
}

/** The drawing calls that are given the array, and the index of its name in each. */
export function usesOf({ name }: CodeArray, { tokens }: Tokens): { callee: string; at: number }[] {
  const uses = [];
  let callee = "";
  for (const [at, token] of tokens.entries()) {
    if (/^(drawX?Bitmap|drawXBMP?|FrameBuffer)$/i.test(token)) callee = token;
    else if (token === ";" || token === "=") callee = "";
    else if (callee && token === name) uses.push({ callee, at });
  }
  return uses;
}
