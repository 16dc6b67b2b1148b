import { closeSync, openSync, readdirSync } from "node:fs";
import type { GpioLines } from "../../../../config/wire/wiring";
import { asLcdError, type LcdError } from "../../../../errors";
import { Errno, errnoOf, explaining } from "../failures";
import type { Libc } from "../native";
import { busyLine, lineWithAnotherJob, noInterrupts } from "./busy-line";
import { type Chip, chooseChip, devicePathOf, hasWantedLabel, isChipName } from "./choose-chip";
import { namedLinesOf } from "./lines";
import { chipInfo, requestLines } from "./uapi";

function withChip<Result>(path: string, use: (chipFd: number) => Result): Result {
  return explaining("gpio", path, () => {
    const fd = openSync(path, "r+");
    try {
      return use(fd);
    } finally {
      closeSync(fd);
    }
  });
}

/** Returns the file that holds the lines. */
export function takeLines(libc: Libc, path: string, wiring: GpioLines, config: Buffer): number {
  const lines = namedLinesOf(wiring).map(({ line }) => line);
  return withChip(path, (chipFd) => {
    try {
      return requestLines(libc, chipFd, lines, config);
    } catch (thrown) {
      if (errnoOf(thrown) === Errno.EINVAL) throw lineWithAnotherJob(wiring);
      if (errnoOf(thrown) === Errno.ENXIO) throw noInterrupts(path);
      throw (errnoOf(thrown) === Errno.EBUSY ? busyLine(libc, chipFd, path, wiring) : undefined) ?? thrown;
    }
  });
}

export function findChardevChip(libc: Libc, wiring: GpioLines): Chip {
  const given = devicePathOf(wiring);
  const paths = given
    ? [given]
    : readdirSync("/dev")
        .filter(isChipName)
        .map((name) => `/dev/${name}`);
  // Keyed by the kernel's name, because a Pi 5 lists its header's chip under two paths.
  const byName = new Map<string, Chip>();
  let refused: LcdError | undefined;
  for (const path of paths) {
    try {
      const info = withChip(path, (fd) => chipInfo(libc, fd));
      if (!byName.has(info.name)) byName.set(info.name, { path, ...info });
    } catch (thrown) {
      refused ??= asLcdError(thrown);
    }
  }
  const chips = [...byName.values()];
  const matches = chips.filter((chip) => given !== undefined || hasWantedLabel(chip, wiring));
  // The wanted chip may be the one that would not open, so that error says more.
  if (matches.length === 0 && refused) throw refused;
  return chooseChip(matches, chips, wiring, "/dev");
}
