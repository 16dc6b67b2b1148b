import { type Font, loadFont } from "../text/font";
import type { Box } from "../scene/box";
import { type DigitStyle } from "./widget";

/** The rows that a font's digits take, without the room above and below them. */
function digitRows(font: Font): { top: number; height: number } {
  const lines = font.glyph("0") ?? [];
  const top = lines.findIndex(Boolean);
  return { top, height: lines.findLastIndex(Boolean) - top + 1 };
}

/** The blank columns at each side of a glyph. */
function bearings(font: Font, char: string): { left: number; right: number } {
  const inked = (font.glyph(char) ?? []).reduce((all, line) => all | line, 0);
  return { left: Math.clz32(inked) - (32 - font.width), right: 31 - Math.clz32(inked & -inked) };
}

/** Digits all have one width, so that a figure stands still as it changes. Signs keep only a digit's distance. */
function trimmed(font: Font, char: string): { lines: readonly number[]; skip: number; width: number } {
  const lines = font.glyph(char) ?? [];
  if (/\d/.test(char)) return { lines, skip: 0, width: font.width };
  const digit = bearings(font, "0");
  // A blinking clock sends a space in place of its colon.
  const own = bearings(font, char === " " ? ":" : char);
  const skip = own.left - digit.left;
  return { lines, skip, width: font.width - skip - (own.right - digit.right) };
}

/** Every font at every scale that is low enough, best first: large, but a finer font beats a blown-up one. */
export function fontStyles(box: Box): DigitStyle[] {
  const sizes = (["huge", "large", "medium", "normal"] as const).flatMap((name) => {
    const font = loadFont(name);
    const rows = digitRows(font);
    return Array.from({ length: Math.floor(box.height / rows.height) }, (_, index) => ({
      font,
      rows,
      scale: index + 1,
    }));
  });
  const merit = ({ rows, scale }: (typeof sizes)[number]): number => rows.height * Math.sqrt(scale);
  return sizes
    .sort((a, b) => merit(b) - merit(a))
    .map(({ font, rows, scale }) => (figure, unit) => {
      const figures = Array.from(figure + unit, (char) => trimmed(font, font.glyph(char) ? char : "?"));
      const top = Math.floor((box.height - rows.height * scale) / 2) - rows.top * scale;
      return {
        width: figures.reduce((sum, { width }) => sum + width * scale, 0),
        draw: (indent) => (page) => {
          const brush = page.freshBrush(box);
          let left = indent;
          for (const { lines, skip, width } of figures) {
            lines.forEach((line, y) => {
              for (let x = 0; x < font.width; x++) {
                if ((line >> (font.width - 1 - x)) & 1) brush(left + (x - skip) * scale, top + y * scale, scale, scale);
              }
            });
            left += width * scale;
          }
        },
      };
    });
}
