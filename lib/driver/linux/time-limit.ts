/** Settles as `promise` does, or resolves with `undefined` when the time is up. Keeps Node.js running meanwhile. */
export async function within<Result>(ms: number, promise: Promise<Result>): Promise<Result | undefined> {
  let timer: NodeJS.Timeout | undefined;
  const timeUp = new Promise<undefined>((resolve) => {
    // After a stall of our own event loop, timers come first, and an answer that is waiting must still get its turn.
    timer = setTimeout(() => setImmediate(resolve, undefined), ms);
  });
  try {
    return await Promise.race([promise, timeUp]);
  } finally {
    clearTimeout(timer);
  }
}
