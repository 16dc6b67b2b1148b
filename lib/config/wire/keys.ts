import type { LcdError } from "../../errors";
import type { GpioLines } from "./wiring";

export const keys = ["up", "down", "next", "previous", "enter", "back"] as const;
export type Key = (typeof keys)[number];

/** The field for the line `Up` is `pinUp`. */
export const keyLines = ["Up", "Down", "Enter", "Back", "EncoderA", "EncoderB"] as const;
export type KeyLine = (typeof keyLines)[number];

export interface KeysWiring extends GpioLines {
  lines: Partial<Record<KeyLine, number>>;
  /** A closed contact gives a high level, and not a low one. */
  activeHigh: boolean;
  stepsPerClick: number;
}

export interface KeysNews {
  keys: Key[];
  /** The buttons that count for nothing until they are let go. */
  stuck: KeyLine[];
}

export interface KeysListener {
  heard(news: KeysNews): void;
  /** The lines would not open, or are lost. Nothing is heard after this. */
  failed(error: LcdError): void;
}

/** `listener` hears once as soon as the lines are open. Returns the way to stop, which resolves when they are free. */
export type WatchKeys = (wiring: KeysWiring, listener: KeysListener) => () => Promise<void>;
