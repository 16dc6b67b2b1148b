import type { Box } from "../scene/box";
import { blankRun } from "../scene/run";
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
      const cells = Array.from(figure + unit, (char) => (font.glyph(char) ? char : "?"));
      const y = box.y + Math.floor((box.height - rows.height * scale) / 2) - rows.top * scale;
      const style = { font, scale, invert: false };
      return {
        width: cells.reduce((sum, char) => sum + font.widthOf(char) * scale, 0),
        draw: (indent) => (page) => page.write({ ...blankRun(box), x: box.x + indent, y, cells, style }),
      };
    });
}
