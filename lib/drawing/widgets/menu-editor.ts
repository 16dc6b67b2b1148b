/** The value that is being changed in a menu, as large as it fits. */
import { type Box, clamp } from "../scene/box";
import { textLine } from "../scene/reading-line";
import type { UserGlyphs } from "../text/cell";
import { drawLargeValue } from "./large-value";
import type { Sketch } from "./sketch";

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

const arrowUp = ["....#....", "...###...", "..#####..", ".#######.", "#########"];
const arrowDown = arrowUp.toReversed();
const arrow = { width: 9, height: 5 };
/** The room at each side of the value, for the arrows and for a low glass's range bar. */
const side = arrow.width + 3;

export function drawEditor(sketch: Sketch, body: Box, editor: MenuEditor, glyphs: UserGlyphs): void {
  const { share, canGoUp, canGoDown } = editor;
  const isTall = body.height >= 48;
  const isInPieces = editor.parts.length > 1;
  const height = body.height - (isTall && share !== undefined ? 10 : 0);
  const left = isTall || share === undefined ? 2 : side;
  const value = {
    parts: editor.parts.map((part) => textLine(part, glyphs)),
    unit: textLine(editor.unit?.trim() ?? "", glyphs),
    marked: isInPieces ? editor.active : undefined,
  };

  // Arrows above and below would seem to point at one digit, so they stand there only for a piece.
  const pointsAtPiece = isTall && isInPieces;
  const box = pointsAtPiece
    ? { ...body, y: body.y + arrow.height + 3, height: height - 2 * arrow.height - 6 }
    : { x: left, y: body.y, width: body.width - left - side, height };
  const middle = drawLargeValue(sketch, box, value);
  const x = pointsAtPiece ? middle - (arrow.width >> 1) : body.width - arrow.width - 2;
  const reach = pointsAtPiece ? box.height >> 1 : 2;
  if (canGoUp) sketch.art(arrowUp, x, body.y + (height >> 1) - reach - arrow.height);
  if (canGoDown) sketch.art(arrowDown, x, body.y + (height >> 1) + reach);
  if (share !== undefined) drawRange(sketch, body, clamp(share, 0, 1), isTall);
}

/** It lies under the value on a tall glass, and stands beside it on a low one. */
function drawRange(sketch: Sketch, { y, width, height }: Box, share: number, isTall: boolean): void {
  const bar = isTall
    ? { x: 2, y: y + height - 9, width: width - 4, height: 7 }
    : { x: 2, y: y + 1, width: 7, height: height - 2 };
  sketch.frame(bar);
  const filled = Math.round(share * ((isTall ? bar.width : bar.height) - 4));
  if (isTall) sketch.brush(bar.x + 2, bar.y + 2, filled, 3);
  else sketch.brush(bar.x + 2, bar.y + bar.height - 2 - filled, 3, filled);
}
