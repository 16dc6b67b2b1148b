import { fonts } from "../../lib/config/fonts";
import { loadFont } from "../../lib/drawing/text/font";
import { icon, iconNames } from "../../lib/drawing/text/icons";
import { pngOf, textAt } from "./specimen";

const sample = "23.5°C 1467890 Котёл Їжак Қазақ Größe Łódź ₽€№→ The quick brown fox jumps over the lazy dog";

export function fontsPicture(): Buffer {
  let top = 0;
  return pngOf(
    fonts.flatMap((name) => {
      const font = loadFont(name);
      const line = [
        ...textAt(loadFont("normal"), name, 0, top, 2),
        ...textAt(font, sample.slice(0, 400 / font.width), 160, top, 2),
      ];
      top += 2 * font.height + 12;
      return line;
    }),
  );
}

export function iconsPicture(): Buffer {
  const perRow = 7;
  return pngOf(
    iconNames().flatMap((name, index) => {
      const [left, top] = [(index % perRow) * 125, Math.floor(index / perRow) * 92];
      const { pattern = [], char = "" } = icon(name) ?? {};
      return [
        { rows: pattern, width: 5, left, top: top + 22, zoom: 2 },
        ...textAt(loadFont("medium"), char, left + 16, top + 14, 2),
        ...textAt(loadFont("large"), char, left + 38, top + 8, 2),
        ...textAt(loadFont("huge"), char, left + 68, top, 2),
        ...textAt(loadFont("normal"), name, left, top + 66, 1),
      ];
    }),
  );
}
