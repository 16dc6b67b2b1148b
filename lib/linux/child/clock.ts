import { performance } from "node:perf_hooks";

/** A sleep overshoots by about this much, so the last of every wait is spun. */
const spinMs = 0.1;
const neverChanges = new Int32Array(new SharedArrayBuffer(4));

/** Blocks for at least this long. Timers will not do: they count whole milliseconds and fire early. */
export function waitUs(us: number): void {
  if (us <= 0) return;
  let now = performance.now();
  const end = now + us / 1000;
  for (; now < end; now = performance.now()) {
    if (end - now > spinMs) Atomics.wait(neverChanges, 0, 0, end - now - spinMs);
  }
}
