import { constants } from "node:os";
import type { Reply } from "../protocol";
import { loadLibc } from "./native";
import { Unavailable } from "./no-driver";

const PR_SET_PDEATHSIG = 1;

export function tellParent(reply: Reply): void {
  // The callback takes the error when the parent has gone.
  process.send?.(reply, undefined, undefined, () => undefined);
}

/**
 * Has the kernel signal us when the parent dies, as a hung or stopped process never sees `disconnect`. Needs koffi.
 * SIGCONT is for a child with work to do before it ends.
 */
export function onParentDeath(signal: "SIGKILL" | "SIGCONT"): void {
  const libc = loadLibc();
  if (!(libc instanceof Unavailable)) libc.prctl(PR_SET_PDEATHSIG, constants.signals[signal]);
}
