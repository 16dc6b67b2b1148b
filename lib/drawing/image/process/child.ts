import { writeFileSync } from "node:fs";
import path from "node:path";
import { Worker } from "node:worker_threads";
import { asLcdError } from "../../../errors";
import { render } from "../dots/render";
import { decode } from "../formats";
import type { Reply, Request } from "./messages";

function giveWayToParent(): void {
  try {
    // When memory runs out, Linux is to end this process and no other.
    if (process.platform === "linux") writeFileSync("/proc/self/oom_score_adj", "1000");
  } catch {
    // Some containers forbid it, and decoding works without.
  }
}

function answer(bytes: Buffer, { encoding, options }: Exclude<Request, Uint8Array>): Reply {
  try {
    return { picture: render(decode(bytes, encoding, options), options), memory: process.memoryUsage.rss() };
  } catch (error) {
    const { code, wording, field } = asLcdError(error);
    return { code, wording, field, memory: process.memoryUsage.rss() };
  }
}

giveWayToParent();
new Worker(path.join(__dirname, "watchdog.js"), { workerData: Number(process.argv[2]) }).unref();
// Ctrl-C reaches the whole process group. The parent decides what it means.
process.on("SIGINT", () => undefined);

const pieces: Uint8Array[] = [];
process.on("message", (request: Request) => {
  if (request instanceof Uint8Array) pieces.push(request);
  else process.send?.(answer(Buffer.concat(pieces.splice(0)), request));
});
