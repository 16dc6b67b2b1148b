import { cutTo, hairSpace, inCells, type Ruler, widthOf } from "./cut";
import { formsOf, type Reading } from "./reading";

export interface Layout {
  /** In cells, or in the units of `ruler`. */
  room: number;
  /** Whether the value follows the label after one blank, rather than standing at the right. */
  joined: boolean;
  /** The label keeps this many cells while decimals or a text's tail can give way instead. For rows that nobody laid out. */
  labelKeeps?: number;
  /** Splits a text into cells, of which an icon's name is one. */
  cellsOf: (text: string) => string[];
  ruler?: Ruler;
}

export interface Fitted {
  cells: string[];
  /** The index of the value's first cell. */
  valueFrom: number;
}

/** The label and the value as one line, however long. */
export function inFull({ label, text, unit }: Reading, cellsOf: Layout["cellsOf"]): Fitted {
  const head = label === "" ? [] : [...cellsOf(label), " "];
  return { cells: [...head, ...cellsOf(text + unit)], valueFrom: head.length };
}

/** When room is short, the label's tail gives way, then the decimals, then the unit. Only a text can stay too long. */
export function fit(reading: Reading, { room, joined, labelKeeps = 0, cellsOf, ruler = inCells }: Layout): Fitted {
  const [wholeLabel, space] = [cellsOf(reading.label), ruler(" ")];
  const kept = widthOf(wholeLabel.slice(0, labelKeeps), ruler);
  const beside = kept > 0 ? fittedValue(reading, room - kept - space, cellsOf, ruler) : undefined;
  if (kept > 0 && !beside) {
    const head = [...cutTo(wholeLabel, kept, ruler), " "];
    return { cells: cutTo([...head, ...cellsOf(reading.text)], room, ruler), valueFrom: head.length };
  }
  const value = beside?.isShown ? { ...beside, isWhole: true } : fittedValue(reading, room, cellsOf, ruler);
  if (!value) return inFull(reading, cellsOf);
  if (reading.label === "") return { cells: value.cells, valueFrom: 0 };
  const spare = room - widthOf(value.cells, ruler);
  const label = value.isWhole ? cutTo(wholeLabel, spare - space, ruler) : [];
  const gap = joined ? Math.min(label.length, 1) * space : Math.max(spare - widthOf(label, ruler), 0);
  const head = label.concat(filling(" ", gap, ruler), filling(hairSpace, gap % space, ruler));
  return { cells: head.concat(value.cells), valueFrom: head.length };
}

const filling = (cell: string, room: number, ruler: Ruler): string[] =>
  new Array<string>(Math.floor(room / ruler(cell))).fill(cell);

function fittedValue(
  reading: Reading,
  room: number,
  cellsOf: Layout["cellsOf"],
  ruler: Ruler,
): { cells: string[]; isWhole: boolean; isShown: boolean } | undefined {
  for (const unit of new Set([reading.unit, ""])) {
    for (const form of formsOf(reading, Math.floor(room / ruler("0")))) {
      const cells = cellsOf(form + unit);
      if (widthOf(cells, ruler) <= room)
        return { cells, isShown: true, isWhole: form === reading.text && unit === reading.unit };
    }
  }
  if (reading.kind === "text") return undefined;
  // Half a digit could be taken for another, so a room of less than one cell gets this too.
  const filler = reading.kind === "missing" ? "-" : "#";
  return { cells: filling(filler, Math.max(room, ruler(filler)), ruler), isWhole: false, isShown: false };
}
