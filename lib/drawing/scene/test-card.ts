import { solid } from "../text/cell";
import type { Geometry } from "./box";
import { Page } from "./page";

const alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

/** Each row has its number at both ends. The alphabet runs on between them, so a stuck data line repeats or skips letters. */
export function testCard(geometry: Geometry): Page {
  const { cols, rows, cell, whole, graphic } = geometry;
  const page = new Page(geometry);
  const edge = graphic ? " " : solid;
  for (let row = 0; row < rows; row++) {
    const count = cols - (graphic ? 5 : 4);
    const letters = Array.from({ length: count }, (_, col) => alphabet.charAt((row * count + col) % alphabet.length));
    if (graphic) letters.splice(Math.floor(whole.width / 2 / cell.width) - 2, 0, " ");
    const box = { ...whole, y: row * cell.height, height: cell.height };
    page.write({ box, x: 0, y: box.y, cells: [edge, String(row + 1), ...letters, String(row + 1), edge] });
  }
  if (!graphic) return page;

  const { width, height } = whole;
  const brush = page.brush(whole);
  for (const y of [0, height - 1]) brush(0, y, width, 1);
  for (const x of [0, width - 1]) {
    brush(x, 0, 1, height);
    for (const y of [0, height - 3]) brush(x === 0 ? 0 : x - 2, y, 3, 3);
  }
  // One corner is larger, which shows a picture that is mirrored or upside down.
  brush(0, 0, 5, 5);
  // The two chips' columns meet here. They zip together only if both halves are in their places.
  for (let y = 0; y < height; y++) {
    brush(width / 2 - 1, y, 2, 1, "clear");
    brush(width / 2 - ((y >> 1) % 2), y, 1, 1);
  }
  return page;
}
