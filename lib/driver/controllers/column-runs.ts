export interface ColumnRun {
  page: number;
  /** Counted from the left edge of the chip's area. */
  column: number;
  bytes: number[];
}

/** The part of a graphic module that one chip draws: `columns` columns from `left`. */
export interface ChipArea {
  left: number;
  columns: number;
  glassWidth: number;
}

/** The runs to write: the columns that differ, and any gap shorter than `newRunCost`, in bytes. */
export function changedColumns(
  { left, columns, glassWidth }: ChipArea,
  wanted: ArrayLike<number>,
  shown: ArrayLike<number> | undefined,
  newRunCost: number,
): ColumnRun[] {
  const runs: ColumnRun[] = [];
  for (let page = 0; page < wanted.length / glassWidth; page++) {
    const start = page * glassWidth + left;
    let run: ColumnRun | undefined;
    for (let column = 0; column < columns; column++) {
      if (wanted[start + column] === shown?.[start + column]) continue;
      if (!run || column - run.column - run.bytes.length >= newRunCost) runs.push((run = { page, column, bytes: [] }));
      for (let at = run.column + run.bytes.length; at <= column; at++) run.bytes.push(wanted[start + at] ?? 0);
    }
  }
  return runs;
}
