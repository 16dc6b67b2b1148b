import type { Box } from "../scene/box";
import { digitRows, tightFont } from "../text/font";
import type { DigitStyle } from "./widget";

/** Every font at every scale that is low enough, best first: large, but a finer font beats a blown-up one. */
export function fontStyles(box: Box): DigitStyle[] {
  const sizes = (["huge", "large", "medium", "normal"] as const).flatMap((name) => {
    const font = tightFont(name);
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
      const figures = Array.from(figure + unit, (char) => (font.glyph(char) ? char : "?")).map((char) => ({
        lines: font.glyph(char) ?? [],
        width: font.widthOf(char),
      }));
      const top = Math.floor((box.height - rows.height * scale) / 2) - rows.top * scale;
      return {
        width: figures.reduce((sum, { width }) => sum + width * scale, 0),
        draw: (indent) => (page) => {
          const brush = page.freshBrush(box);
          let left = indent;
          for (const { lines, width } of figures) {
            lines.forEach((line, y) => {
              for (let x = 0; x < width; x++) {
                if ((line >> (width - 1 - x)) & 1) brush(left + x * scale, top + y * scale, scale, scale);
              }
            });
            left += width * scale;
          }
        },
      };
    });
}
