import { type Drawing, readFormat } from "../../../commands";
import { placeFields } from "../../../config";
import { readingLine, textLine } from "../../../drawing/scene/reading-line";
import type { Scene } from "../../../drawing/scene/scene";
import { replaceArea, roomIn } from "../../../drawing/scene/typeset";
import type { UserGlyphs } from "../../../drawing/text/cell";
import type { Line } from "../../../drawing/text/layout";
import { languageFor } from "../../../errors";
import type { Reading } from "../../../readings";
import { widthOf } from "../../../readings/cut";
import { AlarmView } from "../../alarms/view";
import { alarmWords } from "../../alarms/words";
import { textRow } from "../../menu/kinds/kind";
import type { ScreenKind } from "./kind";

/** How long each part of a list shows, if the whole does not fit. */
const turnMs = 4000;

function rowsIn({ alarms: layers }: Scene, locale: unknown): Reading[] {
  const all = [...layers.values()];
  const standing = all.flatMap((layer) => layer.standing());
  if (standing.length > 0) return standing;
  // With no alarms node, nobody knows that all is well.
  if (all.length === 0) return [textRow("--")];
  const ofAlarms = all.find((layer) => layer instanceof AlarmView)?.alarms.language;
  return [textRow(alarmWords[languageFor(typeof locale === "string" ? locale : ofAlarms)].none)];
}

export const alarms: ScreenKind = {
  fields: [...placeFields, "font", "scale", "invert", "locale"],
  rows: { character: 1, graphic: 2 },
  listsAlarms: true,
  usualSize: (options, asked, geometry) => ({ height: readFormat(options, geometry, asked, "clip").lineHeight }),
  view({ box, asked, options, geometry, settings }) {
    const format = readFormat(options, geometry, asked, "clip");
    const room = roomIn(box.width, format);
    const perTurn = Math.max(Math.floor(box.height / format.lineHeight), 1);
    const lineOf = (reading: Reading, glyphs: UserGlyphs): Line => {
      // What is wrong matters more than by how much, so the value gives way to the label.
      const fits = widthOf(readingLine(reading, glyphs, true), format.ruler) <= room;
      if (fits) return readingLine(reading, glyphs, false, room, undefined, format.ruler);
      return textLine(reading.label || reading.text, glyphs);
    };
    const drawingOf =
      (rows: () => readonly Reading[]): Drawing =>
      (page, glyphs, now) => {
        const lines = rows().map((reading) => lineOf(reading, glyphs));
        replaceArea(page, box, lines, format, now, true);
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
