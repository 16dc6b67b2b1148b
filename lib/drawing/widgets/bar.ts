import { tileHeight, tileWidth } from "../text/cell";
import type { Box } from "../scene/box";
import { columnCell, filledFromLeft } from "./gauge";
import { fillCells, type Widget } from "./widget";

/** `share` is from 0 to 1, or `null` for a missing reading: a dashed line. `spaced` leaves the last row and column of dots free, as a line of text does. */
export function bar(box: Box, share: number | null, vertical: boolean, spaced: boolean): Widget {
  return (page) => {
    if (!page.geometry.graphic) {
      const dots = Math.round((share ?? 0) * (vertical ? box.height * tileHeight : box.width * tileWidth));
      fillCells(page, box, (col, row) =>
        share === null ? "-" : vertical ? columnCell(dots, row, box.height) : filledFromLeft(dots - col * tileWidth),
      );
      return;
    }

    const brush = page.freshBrush(box);
    const width = box.width - (spaced ? 1 : 0);
    const height = box.height - (spaced ? 1 : 0);
    const inset = Math.min(width, height) >= 5 ? 2 : 0;
    if (inset > 0) {
      brush(0, 0, width, height);
      brush(1, 1, width - 2, height - 2, "clear");
    }
    const [across, up] = [width - 2 * inset, height - 2 * inset];
    if (share === null) {
      for (let along = 0; along < (vertical ? up : across); along += 4) {
        if (vertical) brush(inset + (across >> 1), inset + along, 1, Math.min(2, up - along));
        else brush(inset + along, inset + (up >> 1), Math.min(2, across - along), 1);
      }
      return;
    }
    const dots = Math.round(share * (vertical ? up : across));
    if (vertical) brush(inset, inset + up - dots, across, dots);
    else brush(inset, inset, dots, up);
  };
}
