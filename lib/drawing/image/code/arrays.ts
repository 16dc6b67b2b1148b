import { quote, type Wording } from "../../../errors";
import { bytesOf, isBytesLiteral, looksLikeNumber, numberOf } from "./tokens";

/** An array of numbers in source code. */
export interface CodeArray {
  /** "" if it has none. */
  name: string;
  /** The tokens that lead up to it, with a space between them. */
  declaration: string;
  /** The 8 of `bell[8]`. */
  declaredLength?: number;
  /** As they are written. A slip is among them. */
  items: string[];
  /** The index of its first token. */
  start: number;
  closed: boolean;
}

const isOpening = (token?: string): boolean => token === "{" || token === "[" || token === "(";
const isClosing = (token?: string): boolean => token === "}" || token === "]" || token === ")";
const isName = (token = ""): boolean => /^[\p{L}_]/u.test(token);
const isCast = (token: string): boolean => /^(byte|uint8_t|unsigned|char)$/.test(token);
/** In tokens. */
const longestDeclaration = 32;

/** The arrays that could be a picture or a glyph. Beside an array of bytes, one of `int`, such as of pins, is not. */
export function arraysIn(tokens: readonly string[]): CodeArray[] {
  const arrays: CodeArray[] = [];
  for (let at = 0, lastEnd = 0; at < tokens.length; at++) {
    const read = readerAt(tokens, at);
    if (!read) continue;
    const { items, end, closed } = read(tokens, at);
    // Python's `[1, 2] * 4` is more than it lists.
    if (tokens[end] === "*" || tokens[end] === "+") items.push(tokens[end]);
    if (items.some(looksLikeNumber)) {
      arrays.push({
        ...declared(tokens.slice(Math.max(lastEnd, at - longestDeclaration), at)),
        items,
        start: at,
        closed,
      });
    }
    [at, lastEnd] = [end - 1, end];
  }
  const ofBytes = arrays.filter(({ declaration }) => !/\b(int|long|float|double)\b[^=]*\[/.test(declaration));
  return ofBytes.length > 0 ? ofBytes : arrays;
}

type Reader = (tokens: readonly string[], start: number) => { items: string[]; end: number; closed: boolean };

function readerAt(tokens: readonly string[], at: number): Reader | undefined {
  const token = tokens[at];
  if (isBytesLiteral(token)) return readLiterals;
  if (at === 0 && looksLikeNumber(token)) return readBare;
  if (!isOpening(token)) return undefined;
  const before = tokens[at - 1];
  const listsNumbers = looksLikeNumber(tokens[at + 1]) && looksLikeNumber(tokens[at + 2]);
  // The rest are calls, sums, subscripts and the bodies of functions.
  const isArray =
    token === "("
      ? listsNumbers && !isName(before)
      : listsNumbers || before === "=" || (looksLikeNumber(tokens[at + 1]) && before === (token === "{" ? "]" : "("));
  return isArray ? readBracketed : undefined;
}

const readBracketed: Reader = (tokens, start) => {
  const items: string[] = [];
  let [end, depth] = [start, 0];
  do {
    const token = tokens[end++] ?? "";
    if (isOpening(token)) depth++;
    else if (isClosing(token)) depth--;
    else if (!isCast(token)) items.push(token);
  } while (depth > 0 && end < tokens.length);
  return { items, end, closed: depth === 0 };
};

/** Python joins literals that follow each other. */
const readLiterals: Reader = (tokens, start) => {
  let end = start + 1;
  while (isBytesLiteral(tokens[end]) || (tokens[end] === "+" && isBytesLiteral(tokens[end + 1]))) end++;
  const literals = tokens.slice(start, end).filter(isBytesLiteral);
  const closed = literals.every((literal) => literal.length > 2 && literal.at(-1) === literal[1]);
  return { items: literals.flatMap(bytesOf), end, closed };
};

/** Numbers copied without their declaration, perhaps with its end. */
const readBare: Reader = (tokens) => {
  const last = tokens.findLastIndex((token) => token !== ";" && !isClosing(token));
  return { items: tokens.slice(0, last + 1), end: tokens.length, closed: true };
};

function declared(before: readonly string[]): Pick<CodeArray, "name" | "declaration" | "declaredLength"> {
  const statement = before.slice(before.findLastIndex((token) => [";", "{", "}"].includes(token)) + 1);
  const declaration = statement.map((token) => token.slice(0, 100)).join(" ");
  const target = declaration.replace(/=[^=]*$/, "");
  const bare = target.replace(/__attribute__.*\)|\[[^\]]*\]|\b\w*PROGMEM\b|\b\w+_ATTR\b| : (list|tuple|bytes).*/g, "");
  const length = /\[ (\w+) \][^[]*$/.exec(target)?.[1];
  return { name: bare.split(" ").findLast(isName) ?? "", declaration, declaredLength: numberOf(length ?? "") };
}

export function severalArrays(arrays: readonly CodeArray[]): Wording {
  const names = arrays.slice(0, 3).flatMap(({ name }) => (name ? [quote(name)] : []));
  const named = names.length > 0 ? ` (${names.join(", ")}${arrays.length > 3 ? ", …" : ""})` : "";
  return {
    en: `The text has ${arrays.length} arrays${named}. Keep only the one that you want.`,
    ru: `В тексте несколько массивов${named}. Оставьте только нужный.`,
  };
}

export const unclosedArray: Wording = {
  en: "The array is cut off. Copy it whole, up to its closing bracket.",
  ru: "Массив оборван. Скопируйте его целиком, до закрывающей скобки.",
};
