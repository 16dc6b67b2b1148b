import { clearAreas } from "../config/options";
import type { Box, Geometry } from "../drawing/scene/box";
import { LcdError } from "../errors";
import type { Command } from "./command";
import type { Options } from "./options";
import { boxOf, readPlace } from "./place";

export const clear: Command = (_, options, { geometry }) => {
  const area = options.word("area", clearAreas) ?? "screen";
  const pageName = options.page();
  const box = area === "screen" ? geometry.whole : readArea(area, options, geometry);
  return ({ pages }, now) => {
    const page = pages.page(pageName);
    page.clear(box, now);
    if (area === "screen") Object.assign(page.cursor, { x: 0, y: 0 });
    return { blanked: true };
  };
};

function readArea(area: "row" | "region", options: Options, geometry: Geometry): Box {
  const place = readPlace(options, geometry);
  if (place.by === "nothing" && (area === "row" || (place.width ?? place.height) === undefined)) {
    throw new LcdError(
      "LCD_BAD_OPTION",
      {
        en: `row is not set, but area ${area} needs a position. Set it, or msg.row.`,
        ru: `Для области ${area} нужна позиция. Задайте строку в узле или в msg.row.`,
      },
      "row",
    );
  }
  if (area === "row") return boxOf({ ...place, x: 0, width: undefined }, geometry, { height: geometry.cell.height });
  return boxOf(place, geometry, place.by === "dots" ? {} : { height: geometry.cell.height });
}
