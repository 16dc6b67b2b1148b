// The child process. Native modules load here only: they may crash or block, and in a worker thread they do crash.
import { requireSameRelease } from "../../../release";
import { failureOf, type Reply, type Request, type Results } from "../protocol";
import { Board } from "./board";
import { KeyWatch } from "./key-watch";
import { onParentDeath, tellParent } from "./parent";
import { probe } from "./probe";
import { runProgram } from "./run-program";

let board: Board | undefined;
const keyWatches = new Map<number, KeyWatch>();
/** Runs when the parent has gone without a "stop". */
let showNotice: (() => unknown) | undefined;
let isSameRelease = false;

function carryOut(request: Request): Results[keyof Results] {
  switch (request.kind) {
    case "probe":
      return probe(request.bus);
    case "run":
      return runProgram(request.program, (board ??= new Board(request.wiring)));
    case "keep-notice": {
      const { program, wiring } = request;
      showNotice = program && (() => runProgram(program, (board ??= new Board(wiring))));
      if (program) onParentDeath("SIGCONT");
      return null;
    }
    case "watch-keys":
      keyWatches.set(request.id, new KeyWatch(request.id, request.wiring));
      return null;
    case "free-keys":
      keyWatches.get(request.id)?.close();
      keyWatches.delete(request.id);
      return null;
    case "stop":
      return process.exit();
  }
}

function answer(request: Request): Reply {
  try {
    // The argument is the parent's version. The earliest release gives none.
    if (!isSameRelease && request.kind !== "stop") requireSameRelease(process.argv[2] ?? "");
    isSameRelease = true;
    return { kind: "done", result: carryOut(request) };
  } catch (thrown) {
    return { kind: "failed", ...failureOf(thrown) };
  }
}

// A terminal and systemd signal the whole group, while Node-RED still needs us to close its displays.
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => undefined);
process.on("message", (request: Request) => tellParent(answer(request)));
process.on("disconnect", () => {
  try {
    showNotice?.();
  } finally {
    // If the bus has failed, there is nobody left to tell.
    process.exit();
  }
});
process.on("exit", () => {
  board?.close();
  for (const watch of keyWatches.values()) watch.close();
});
onParentDeath("SIGKILL");
