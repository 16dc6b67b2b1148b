export interface ColumnRun {
  page: number;
  /** Counted from the left edge of the chip's half. */
  column: number;
  bytes: number[];
}

/** One chip's share of a graphic module: `columns` columns from `left`, on a glass that is twice as wide. */
export interface HalfOfGlass {
  left: number;
  columns: number;
}

/** The runs to write: the columns that differ, and any gap shorter than `newRunCost`, in bytes. */
export function changedColumns(
  { left, columns }: HalfOfGlass,
  wanted: ArrayLike<number>,
  shown: ArrayLike<number> | undefined,
  newRunCost: number,
): ColumnRun[] {
  const runs: ColumnRun[] = [];
  for (let page = 0; page < wanted.length / (2 * columns); page++) {
    const start = page * 2 * columns + left;
    let run: ColumnRun | undefined;
    for (let column = 0; column < columns; column++) {
      if (wanted[start + column] === shown?.[start + column]) continue;
      if (!run || column - run.column - run.bytes.length >= newRunCost) runs.push((run = { page, column, bytes: [] }));
      for (let at = run.column + run.bytes.length; at <= column; at++) run.bytes.push(wanted[start + at] ?? 0);
    }
  }
  return runs;
}
