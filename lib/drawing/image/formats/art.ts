import { quote } from "../../../errors";
import type { Grey, Size } from "../picture";
import { badImage, checkSize } from "../problems";
import { fromBits } from "./raw";

const onMarks = "#Xx*1█";
const offMarks = "._0-";
const offMark = new RegExp(`[${offMarks}]`);
const strangeMark = new RegExp(`[^ \u00a0${onMarks}${offMarks}]`, "u");
const allMarks = new RegExp(`[${onMarks}${offMarks}]`, "g");

interface Art extends Size {
  rows: string[];
}

/** Generous, so that art with a slip in it gets an error that points at the slip. */
export function looksLikeArt(text: string): boolean {
  const visible = text.slice(0, 512).replace(/\s/g, "");
  return visible.replace(allMarks, "").length < visible.length / 4;
}

export function artRows(text: string): Art {
  // Where a mark stands for "off", spaces around a row are only indentation.
  const padded = offMark.test(text);
  const lines = text.split(/\r\n?|\n/).map((line) => (padded ? line.trim() : line));
  const first = lines.findIndex((line) => line !== "");
  const rows = lines.slice(first, lines.findLastIndex((line) => line !== "") + 1);
  rows.forEach((row, y) => {
    const stranger = strangeMark.exec(row);
    if (!stranger) return;
    const [mark, column] = [quote(stranger[0]), stranger.index + 1];
    throw badImage({
      en: `The text art has ${mark} in row ${y + 1}, column ${column}. Use "#" for on and "." for off.`,
      ru: `В рисунке из знаков стоит ${mark}: строка ${y + 1}, столбец ${column}. Включённая точка — "#", выключенная — ".".`,
    });
  });
  return { rows, width: rows.reduce((widest, row) => Math.max(widest, row.length), 0), height: rows.length };
}

export function decodeArt(art: Art): Grey {
  checkSize(art);
  return fromBits(art, (x, y) => onMarks.includes(art.rows[y]?.[x] ?? "."));
}
