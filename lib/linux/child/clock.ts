/** A sleep overshoots by about 100 µs, so the last of every wait is spun. */
const spinSeconds = 100e-6;
const neverChanges = new Int32Array(new SharedArrayBuffer(4));

/** Blocks for at least this long. Timers will not do: they count whole milliseconds and fire early. */
export function waitUs(us: number): void {
  // Of the monotonic clocks, this one costs least before the code is warm.
  let left = us / 1e6;
  const end = process.uptime() + left;
  for (; left > 0; left = end - process.uptime()) {
    if (left > spinSeconds) Atomics.wait(neverChanges, 0, 0, (left - spinSeconds) * 1000);
  }
}
