import type { Drawing } from "../../../commands";
import { placeFields } from "../../../config";
import { readingLine } from "../../../drawing/scene/reading-line";
import { blankRun } from "../../../drawing/scene/run";
import type { Scene } from "../../../drawing/scene/scene";
import type { Reading } from "../../../readings";
import { cutTo } from "../../../readings/cut";
import { AlarmView } from "../../alarms/view";
import { alarmWords, isRussian } from "../../alarms/words";
import type { ScreenKind } from "./kind";

/** How long each part of a list shows, if the whole does not fit. */
const turnMs = 4000;

const textRow = (text: string): Reading => ({ kind: "text", label: "", text, unit: "" });

function rowsIn({ alarms: layers }: Scene, locale: unknown): Reading[] {
  const all = [...layers.values()];
  const standing = all.flatMap((layer) => layer.standing());
  if (standing.length > 0) return standing;
  // With no alarms node, nobody knows that all is well.
  if (all.length === 0) return [textRow("--")];
  const inRussian =
    typeof locale === "string" && locale !== ""
      ? isRussian(locale)
      : all.some((layer) => layer instanceof AlarmView && layer.alarms.language === "ru");
  return [textRow(alarmWords[inRussian ? "ru" : "en"].none)];
}

export const alarms: ScreenKind = {
  fields: [...placeFields, "locale"],
  rows: { character: 1, graphic: 2 },
  listsAlarms: true,
  usualSize: (_options, _asked, { cell }) => ({ height: cell.height }),
  view({ box, geometry: { cell }, settings }) {
    const [cols, perTurn] = [Math.floor(box.width / cell.width), Math.max(Math.floor(box.height / cell.height), 1)];
    const drawingOf =
      (rows: () => readonly Reading[]): Drawing =>
      (page, glyphs) => {
        page.write(blankRun(box));
        rows().forEach((reading, row) => {
          // What is wrong matters more than by how much, so the value gives way to the label.
          const isTooLong = readingLine(reading, glyphs, true).length > cols && reading.label !== "";
          const cells = readingLine(isTooLong ? textRow(reading.label) : reading, glyphs, false, cols);
          const y = box.y + row * cell.height;
          page.write({
            box: { ...box, y, height: Math.min(cell.height, box.height) },
            x: box.x,
            y,
            cells: cutTo(cells, cols),
          });
        });
      };
    let shown = { rows: [] as Reading[], text: "", tick: 0 };
    return {
      draw: () => drawingOf(() => [textRow("--")]),
      live: drawingOf(() => shown.rows),
      paceAt(now, scene) {
        const all = rowsIn(scene, settings.locale);
        const turns = Math.floor(now / turnMs);
        const rows = all.slice((turns % Math.ceil(all.length / perTurn)) * perTurn).slice(0, perTurn);
        if (JSON.stringify(rows) !== shown.text) shown = { rows, text: JSON.stringify(rows), tick: shown.tick + 1 };
        return { tick: shown.tick, until: all.length > perTurn ? (turns + 1) * turnMs : Infinity };
      },
    };
  },
};
