import { constants } from "node:os";
import type { Reply } from "../protocol";
import { loadLibc } from "./native";
import { Unavailable } from "./no-driver";

const PR_SET_PDEATHSIG = 1;

export function tellParent(reply: Reply): void {
  // The callback takes the error when the parent has gone.
  process.send?.(reply, undefined, undefined, () => undefined);
}

/** Has the kernel send us a signal, for a process that hangs or is stopped never sees `disconnect`. Needs koffi. */
export function onParentDeath(signal: "SIGKILL" | "SIGCONT"): void {
  const libc = loadLibc();
  if (!(libc instanceof Unavailable)) libc.prctl(PR_SET_PDEATHSIG, constants.signals[signal]);
}
