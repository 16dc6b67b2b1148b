/** C, C++ or Python, cut into words, numbers, strings and signs. Commas are left out. */
export interface Tokens {
  tokens: string[];
  /** `before` is the index of the next token. */
  comments: { text: string; before: number }[];
  /** Each `#define` whose value is one word or number. */
  defines: [name: string, value: string][];
}

// A comment or string that is never closed still matches, so no text is scanned twice.
const comment = String.raw`\/\*[^]*?(?:\*\/|$)|\/\/.*|"""[^]*?(?:"""|$)|'''[^]*?(?:'''|$)`;
const hash = String.raw`#(?:\/\*[^]*?(?:\*\/|$)|.)*`;
const string = String.raw`b?"[^"\\\r\n]*(?:\\[^][^"\\\r\n]*)*"?|b?'[^'\\\r\n]*(?:\\[^][^'\\\r\n]*)*'?`;
const pattern = new RegExp(String.raw`(${comment})|(${hash})|${string}|\d[\w'.]*|[\p{L}\w]+|[^\s,\\]`, "gu");

export function tokenise(text: string): Tokens {
  const found: Tokens = { tokens: [], comments: [], defines: [] };
  for (const [token, remark, directive] of text.matchAll(pattern)) {
    const define = directive && /^#\s*define\s+(\S+)\s+\(?\s*(\w+)[\s)]*(?:$|\/[/*])/.exec(directive);
    if (define) found.defines.push([define[1] ?? "", define[2] ?? ""]);
    // It stays a token, so that an array with two branches is refused and not read as both.
    else if (directive && /^#(if|el)/.test(directive)) found.tokens.push("#if");
    else if (remark ?? directive) found.comments.push({ text: token, before: found.tokens.length });
    else found.tokens.push(token);
  }
  return found;
}

/** Also a number with a slip in it, so that the error can point at that. */
export const looksLikeNumber = (token = ""): boolean => /^(\d|B[01]+$)/.test(token);

/** A whole number as C, Arduino or Python write it. */
export function numberOf(token: string): number | undefined {
  if (!looksLikeNumber(token) || token.length > 40) return undefined;
  const plain = token
    .replace(/['_]|u?l{0,2}$/gi, "")
    .replace(/^B/, "0b")
    .replace(/^0(?=\d)/, "0o");
  return /^(0x[\da-f]+|0b[01]+|0o[0-7]+|\d+)$/i.test(plain) ? Number(plain) : undefined;
}

export const isBytesLiteral = (token = ""): boolean => /^b["']/.test(token);

const escapes: Record<string, string> = { a: "7", b: "8", t: "9", n: "10", v: "11", f: "12", r: "13" };

/** The bytes of Python's `b"\x04A"`, each written as a number. What is no byte is left as it stands. */
export function bytesOf(literal: string): string[] {
  const body = literal.slice(2, -1).replace(/\\\r?\n/g, "");
  return Array.from(body.matchAll(/\\x([\da-fA-F]{2})|\\([0-7]{1,3})|\\?([^])/g), ([whole, hex, octal, mark = ""]) => {
    if (hex ?? octal) return hex ? `0x${hex}` : `0o${octal ?? ""}`;
    if (/^([ -~]|\\[\\'"])$/.test(whole)) return `0x${mark.charCodeAt(0).toString(16)}`;
    return escapes[mark] ?? whole;
  });
}
