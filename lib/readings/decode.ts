import { TextDecoder } from "node:util";
import { LcdError, refusal, type Wording } from "../errors";

const examples = { en: "windows-1251, koi8-r, cp866 or utf-16le", ru: "windows-1251, koi8-r, cp866 или utf-16le" };

/** The names that Node-RED's own nodes and Windows give to encodings, where `TextDecoder` does not know them. */
function standardName(encoding: string): string {
  return encoding
    .toLowerCase()
    .replace(/^(win|windows)-?(\d+)$/, "windows-$2")
    .replace(/^125\d$/, "windows-$&")
    .replace(/^utf-?16-?([lb]e)?$/, (_, order?: string) => `utf-16${order ?? "le"}`)
    .replace(/^ucs-?2$/, "utf-16le")
    .replace(/^koi8-?([ru])$/, "koi8-$1")
    .replace(/^cp-(\d+)$/, "cp$1");
}

export function markedEncoding([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  return first === 0xef && second === 0xbb && third === 0xbf ? "utf-8" : undefined;
}

/** Latin or Cyrillic in UTF-16 is valid UTF-8 too, and would show as letters between glyph slots. */
function looksLikeUtf16(bytes: Uint8Array): boolean {
  if (bytes.length < 4 || bytes.length % 2 === 1) return false;
  const sample = bytes.subarray(0, 128);
  return [0, 1].some((high) => {
    const letters = sample.filter(
      (byte, at) => at % 2 === high && (byte === 0 || byte === 4) && (sample[at ^ 1] ?? 0) > 7,
    );
    return letters.length > (sample.length / 2) * 0.75;
  });
}

/** A byte-order mark wins over `encoding`, and UTF-8 is the default. Nothing is guessed. */
export function decodeText(bytes: Uint8Array, encoding: string | undefined): string {
  const named = markedEncoding(bytes) ?? encoding;
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(standardName(named ?? "utf-8"), { fatal: true });
  } catch {
    throw refusal("LCD_BAD_OPTION", "encoding", encoding, {
      en: `the name of an encoding, such as ${examples.en}`,
      ru: `название кодировки, например ${examples.ru}`,
    });
  }
  const undecodable = (cause: Wording): LcdError =>
    new LcdError(
      "LCD_BAD_ENCODING",
      {
        en: `The Buffer ${cause.en}. Set encoding to the right one, such as ${examples.en}.`,
        ru: `Буфер ${cause.ru}. Задайте в encoding верную кодировку, например ${examples.ru}.`,
      },
      "encoding",
    );
  if (named === undefined && looksLikeUtf16(bytes)) {
    throw undecodable({
      en: "looks like UTF-16 with no byte-order mark",
      ru: "похож на UTF-16 без метки порядка байтов",
    });
  }

  let text: string;
  try {
    // Unless it streams, Node 20 reads windows-1252 as Latin-1, which has no quotes, dashes or euro sign.
    text = decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    throw undecodable({ en: `is not valid ${decoder.encoding}`, ru: `не читается как ${decoder.encoding}` });
  }
  // Devices pad text with zeros. A Buffer of nothing else does mean slot 0.
  let end = text.length;
  while (end > 0 && text.charCodeAt(end - 1) === 0) end--;
  return end > 0 ? text.slice(0, end) : text;
}
