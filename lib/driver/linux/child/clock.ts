/** A sleep overshoots by about 100 µs, so the last of every wait is spun. */
const spinNs = 100_000;
const neverChanges = new Int32Array(new SharedArrayBuffer(4));
const { hrtime } = process;

/** Blocks for at least this long. Timers will not do: they count whole milliseconds and fire early. */
export function waitUs(us: number): void {
  // Of the monotonic clocks, this one is the quickest to read and leaves no garbage.
  const start = hrtime();
  const endNs = start[1] + us * 1000;
  for (let leftNs = us * 1000; leftNs > 0;) {
    if (leftNs > spinNs) Atomics.wait(neverChanges, 0, 0, (leftNs - spinNs) / 1e6);
    const now = hrtime();
    leftNs = endNs - ((now[0] - start[0]) * 1e9 + now[1]);
  }
}

/** The clock by which the kernel stamps a GPIO edge. */
export const monotonicMs = (): number => Number(hrtime.bigint()) / 1e6;
