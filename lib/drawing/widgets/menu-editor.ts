/** The value that is being changed in a menu, as large as it fits. */
import { type Box, clamp } from "../scene/box";
import { textLine } from "../scene/reading-line";
import type { UserGlyphs } from "../text/cell";
import { digitRows, type Font, loadFont, tightFont } from "../text/font";
import type { Line } from "../text/layout";
import { type Sketch, widthIn } from "./sketch";

export interface MenuEditor {
  label: string;
  /** The value in pieces, such as ["21.5"] or ["22", ":", "30"]. */
  parts: string[];
  /** The index of the piece that the keys change. */
  active: number;
  unit?: string;
  /** From 0 to 1: where a number is in its range. */
  share?: number;
  canGoUp: boolean;
  canGoDown: boolean;
}

const arrowUp = ["...#...", "..###..", ".#####.", "#######"];
const arrowDown = arrowUp.toReversed();
const arrow = { width: 7, height: 4 };
/** At each side of a piece, when there are several. The active one's plate fills it. */
const pad = 1;

export function drawEditor(sketch: Sketch, body: Box, editor: MenuEditor, glyphs: UserGlyphs): void {
  const { share, canGoUp, canGoDown } = editor;
  const isTall = body.height >= 48;
  const bottom = body.y + body.height;
  // A tall glass has the arrows above and below the active piece, and a low one at its right edge.
  const box = isTall
    ? { x: 0, y: body.y + (share === undefined ? 9 : 5), width: body.width, height: 30 }
    : { x: arrow.width + 3, y: body.y, width: body.width - 2 * arrow.width - 6, height: share === undefined ? 22 : 19 };
  const middle = drawValue(sketch, box, editor, glyphs);
  const x = isTall ? middle - (arrow.width >> 1) : body.width - arrow.width - 2;
  const [above, below] = isTall
    ? [box.y - arrow.height - 1, box.y + box.height + 1]
    : [box.y + (box.height >> 1) - arrow.height - 1, box.y + (box.height >> 1) + 2];
  if (canGoUp) sketch.art(arrowUp, x, above);
  if (canGoDown) sketch.art(arrowDown, x, below);

  if (share === undefined) return;
  const filled = (width: number): number => Math.round(clamp(share, 0, 1) * width);
  if (isTall) {
    sketch.frame({ x: 4, y: bottom - 7, width: body.width - 8, height: 7 });
    sketch.brush(6, bottom - 5, filled(body.width - 12), 3);
  } else {
    for (let dot = 0; dot < body.width; dot += 2) sketch.brush(dot, bottom - 1, 1, 1);
    sketch.brush(0, bottom - 2, filled(body.width), 2);
  }
}

/** Returns the middle of the active piece. */
function drawValue(sketch: Sketch, box: Box, editor: MenuEditor, glyphs: UserGlyphs): number {
  const parts = editor.parts.map((part) => textLine(part, glyphs));
  const unit = textLine(editor.unit?.trim() ?? "", glyphs);
  const isInPieces = parts.length > 1;
  const bold = loadFont("bold");
  const widthOfPart = (font: Font, part: Line): number => widthIn(font, part) + (isInPieces ? 2 * pad : 0);
  const unitWidth = unit.length > 0 ? widthIn(bold, unit) + 3 : 0;
  const widthOfAll = (font: Font): number => parts.reduce((sum, part) => sum + widthOfPart(font, part), unitWidth);
  // The largest font has no room for the tails of letters, and words of many sizes would jump as the choice changes.
  const isFigure = !/\p{L}/u.test(editor.parts.join(""));
  const large = isFigure ? [tightFont("huge"), tightFont("large")] : box.height >= 24 ? [tightFont("large")] : [];
  const font = [...large, bold, loadFont("proportional")].find(
    (each) => digitRows(each).height + 2 <= box.height && widthOfAll(each) <= box.width,
  );
  if (!font) {
    const all = [...parts.flat(), ...(unit.length > 0 ? [" ", ...unit] : [])];
    sketch.text(all, box, { font: bold, scrolls: true });
    return box.x + (box.width >> 1);
  }

  const { height } = digitRows(font);
  const top = box.y + ((box.height - height) >> 1);
  let x = box.x + ((box.width - widthOfAll(font)) >> 1);
  let middle = x;
  parts.forEach((part, index) => {
    const width = widthOfPart(font, part);
    const isActive = index === editor.active;
    if (isActive) middle = x + (width >> 1);
    if (isActive && isInPieces) {
      sketch.plate({ x, y: top - 2, width, height: height + 4 });
      sketch.text(part, { x: x + pad, y: top - 2, width: width - 2 * pad, height: height + 4 }, { font, invert: true });
    } else sketch.text(part, { ...box, x, width }, { font, align: "center" });
    x += width;
  });
  // A degree sign belongs at the top of the figure, and any other unit on its base line.
  const y = unit[0] === "°" ? top - 2 : top + height - bold.height + 2;
  sketch.text(unit, { x: x + 3, y, width: unitWidth - 3, height: bold.height }, { font: bold });
  return middle;
}
