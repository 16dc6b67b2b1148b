import { closeSync, openSync, readFileSync } from "node:fs";
import { waitUs } from "./clock";
import { Errno, errnoOf } from "./failures";

const udevMs = 2000;

export const readAttribute = (path: string): string => readFileSync(path, "utf8").trim();

/** What has just been exported belongs to root, until udev has run its rules. */
export function waitUntilWritable(paths: readonly string[]): void {
  const giveUpAt = performance.now() + udevMs;
  for (const path of paths) {
    while (!isWritable(path, performance.now() > giveUpAt)) waitUs(10_000);
  }
}

function isWritable(path: string, lastTry: boolean): boolean {
  try {
    closeSync(openSync(path, "r+"));
    return true;
  } catch (error) {
    if (lastTry || errnoOf(error) !== Errno.EACCES) throw error;
    return false;
  }
}
