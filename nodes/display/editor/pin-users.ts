// Finds the pins that real displays and their keys nodes use, and the clashes between them.
import { type Claimant, claimantOf, claimsOf, needsJob, secondJobsOf } from "../../../lib/config/claims";
import { keyPinFields } from "../../../lib/config/keys";
import { t } from "../../editor/messages";
import {
  allDisplays,
  displayOf,
  type EditedNode,
  isEnv,
  type Problems,
  type Settings,
  textOf,
} from "../../editor/settings";
import { displayLabel } from "./label";
import { busLines, header, headerPinOf, isOnPiHeader, spareLines } from "./pi-header";
import { mayBeSimulated, readDisplay } from "./reading";
import { linesIn, linesOf } from "./wired";

const keysType = "melt-lcd-keys";

export interface PinUser {
  kind: "display" | "keys";
  name: string;
  /** The settings of the display, or of the keys' display, which have the GPIO chip and the bus. */
  display: Settings;
  /** The GPIO number in each pin field. */
  lines: Map<string, number>;
  /** Missing if its settings cannot be read. */
  claimant?: Claimant;
}

export const displayAsUser = (display: Settings): PinUser => ({
  kind: "display",
  name: displayLabel(display),
  display,
  lines: linesOf(display),
  claimant: readDisplay(display).config,
});

export function keysAsUser(keys: Settings): PinUser {
  const display: Settings = displayOf(keys) ?? {};
  const lines = linesIn(keys, keyPinFields);
  const claimant = claimantOf({
    chip: textOf(display.gpioChip).trim() || undefined,
    driver: "auto",
    lines: Object.fromEntries([...lines].map(([field, line]) => [field.slice("pin".length), line])),
  });
  return { kind: "keys", name: textOf(keys.name) || t("node.keys"), display, lines, claimant };
}

/** Every keys node that is not disabled. */
export function allKeys(): EditedNode[] {
  const nodes: EditedNode[] = [];
  RED.nodes.eachNode((node) => {
    if (node.type === keysType && node.d !== true) nodes.push(node);
  });
  return nodes;
}

/** The other real displays, and the other keys on them. A display whose dialog is open counts as real. */
function otherPinUsers(node: EditedNode): PinUser[] {
  const real = allDisplays().filter((display) => display.id === node.id || !mayBeSimulated(display));
  const keys = allKeys().filter((each) => each.id !== node.id && real.some(({ id }) => id === each.display));
  return [...real.filter(({ id }) => id !== node.id).map(displayAsUser), ...keys.map(keysAsUser)];
}

/** The lines to propose, best first. */
export function freeLines(own: ReadonlyMap<string, number>, node: EditedNode): number[] {
  const taken = [own, ...otherPinUsers(node).map(({ lines }) => lines)].flatMap((lines) => [...lines.values()]);
  return spareLines.filter((line) => !taken.includes(line));
}

/** Two fields of one node that have the same line. */
export function checkOwnLines(lines: ReadonlyMap<string, number>): Problems {
  const problems: Problems = {};
  for (const [field, line] of lines) {
    const other = [...lines].find(([name, number]) => name !== field && number === line);
    if (other) problems[field] = t("problem.clash", { line, other: t(`field.${other[0]}`) });
  }
  return problems;
}

function checkHeader({ display, lines }: PinUser): Problems {
  const problems: Problems = {};
  const bus = Object.entries(busLines(display));
  for (const [field, line] of isOnPiHeader(display) ? lines : []) {
    const [other] = bus.find(([, number]) => number === line) ?? [];
    if (other) problems[field] = t("problem.clash", { line, other });
    if (headerPinOf(line)) continue;
    // A GPIO number that the header lacks is most often the header's own number for the pin.
    const meant = header[line - 1];
    problems[field] = t(typeof meant === "number" ? "wire.headerNumber" : "wire.offHeader", { line, meant });
  }
  return problems;
}

function knownClaims({ kind, display, claimant }: PinUser): ReturnType<typeof claimsOf> {
  const isUnknown = (field: string): boolean => kind === "display" && (isEnv(display[field]) || isEnv(display.i2cBus));
  return claimant ? claimsOf(claimant).filter(({ field }) => !isUnknown(field)) : [];
}

/** The lines of `taker` that the other node's bus needs. */
function busPinsTaken(taker: PinUser, { display, claimant }: PinUser): ReturnType<typeof secondJobsOf> {
  const isUnknown = [taker.display.gpioChip, display.i2cBus, display.spiBus, display.spiDevice].some(isEnv);
  if (!claimant || isUnknown) return [];
  return secondJobsOf(taker.claimant?.wiring.gpio).filter((job) => needsJob(claimant.wiring, job));
}

/** An edit of another node can change these problems, so only the dialog shows them, and the flow does not. */
export function checkAgainstBoard(user: PinUser, node: EditedNode): Problems {
  const problems = checkHeader(user);
  const mine = knownClaims(user);
  for (const other of otherPinUsers(node)) {
    const { name } = other;
    const texts = other.kind === "keys" ? "problem.keys" : "problem";
    for (const { field, line, name: job } of busPinsTaken(user, other)) {
      problems[field] = t("problem.busPin", { line, name, job });
    }
    for (const { kind, line, name: job } of busPinsTaken(other, user)) {
      problems[kind === "I2C" ? "i2cBus" : "spiBus"] = t(`${texts}.busCutOff`, { line, name, job });
    }
    const theirs = knownClaims(other).map(({ what }) => what);
    for (const { field, what } of mine) {
      if (theirs.includes(what)) problems[field] = t(`${texts}.taken`, { name });
    }
  }
  return problems;
}
