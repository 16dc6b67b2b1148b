import type { Key, KeyLine } from "../../config/wire/keys";
import type { KeysWiring } from "../../config/wire/wiring";
import { type Behaviour, Button } from "./button";
import { Knob } from "./knob";

/** The lines whose contacts are closed. */
export type Closed = ReadonlySet<KeyLine>;

/** Enter commits, so it counts only when it is let go in time. One that sticks then sets nothing. */
const behaviours = (hasBack: boolean): [KeyLine, Behaviour][] => [
  ["Up", { onPress: "up", repeats: true }],
  ["Down", { onPress: "down", repeats: true }],
  ["Enter", { tap: hasBack ? { key: "enter", ms: 3000 } : { key: "enter", ms: 1000, onHold: "back" } }],
  ["Back", { onPress: "back" }],
];

/** Nobody turns a knob to a row and presses it within this time, so such a click was a slip of the pressing finger. */
const slipMs = 100;

/** Turns the contacts of a keys node into keys. It is pure: contacts and the time in ms go in, and keys come out. */
export class KeyDecoder {
  private readonly buttons: { line: KeyLine; button: Button }[];
  private readonly knob: Knob;

  constructor({ lines, stepsPerClick }: KeysWiring, closed: Closed) {
    this.buttons = behaviours(lines.Back !== undefined).map(([line, behaviour]) => ({
      line,
      button: new Button(behaviour, closed.has(line)),
    }));
    this.knob = new Knob(stepsPerClick, closed.has("EncoderA"), closed.has("EncoderB"));
  }

  /** When `advance` next has something to do. While no button is down, never. */
  get dueAt(): number {
    return Math.min(...this.buttons.map(({ button }) => button.dueAt));
  }

  get stuck(): KeyLine[] {
    return this.buttons.filter(({ button }) => button.isStuck).map(({ line }) => line);
  }

  /** Gives the keys up to and with this change. */
  change(closed: Closed, now: number): Key[] {
    const keys = this.advance(now);
    for (const { line, button } of this.buttons) button.change(closed.has(line), now);
    const click = this.knob.change(closed.has("EncoderA"), closed.has("EncoderB"), now);
    const enter = this.buttons.find(({ line }) => line === "Enter")?.button;
    // A knob often slips by a click as it is pressed, and Enter must not act on the row that it slips to.
    if (!click || enter?.isPressed) return keys;
    enter?.refuseTapsBefore(now + slipMs);
    return [...keys, click];
  }

  /** Gives the keys up to `now`, in the order in which they fell due. No contact may have changed meanwhile. */
  advance(now: number): Key[] {
    const keys: Key[] = [];
    while (this.dueAt <= now) {
      const key = this.buttons.find(({ button }) => button.dueAt === this.dueAt)?.button.advance(now);
      if (key) keys.push(key);
    }
    return keys;
  }
}
