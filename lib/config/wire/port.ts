import type { LcdError } from "../../errors";
import type { Key, KeyLine } from "./keys";
import type { Program } from "./program";
import type { KeysWiring } from "./wiring";

/** Something that runs programs, one at a time. */
export interface Port {
  /** Opens what is not open yet, and resolves with the readings. Rejects with an `LcdError`; the next run starts afresh. */
  run(program: Program): Promise<number[]>;
  /** Keeps a program to run if this process dies without `close`. Only a real board can. Rejects as `run` does. */
  keepNotice?(program: Program | undefined): Promise<void>;
  /** The clock of the display's I2C bus, if that is known. */
  i2cHz?(): number | undefined;
  /** Only a real board has keys. */
  watchKeys?: WatchKeys;
  /** Resolves when every pin and file is free. Never rejects. */
  close(): Promise<void>;
}

export interface KeysNews {
  keys: Key[];
  /** The buttons that send nothing until they are let go. */
  stuck: KeyLine[];
}

export interface KeysListener {
  heard(news: KeysNews): void;
  /** The lines would not open, or are lost. Nothing is heard after this. */
  failed(error: LcdError): void;
}

/** `listener` hears once as soon as the lines are open. Returns a function that stops, and resolves when they are free. */
export type WatchKeys = (wiring: KeysWiring, listener: KeysListener) => () => Promise<void>;
