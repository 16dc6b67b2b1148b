/** A value that is known once the program has run. */
export type ReadBack<Value = number> = (readings: readonly number[]) => Value;

/** One of the two chips of a graphic module. */
export type Half = "left" | "right";

/** The module's pins, whether GPIO lines or a backpack drive them. Masks and levels are made of `bit`s. */
export interface Pins {
  readonly canRead: boolean;
  /** What the two changes of A0 around a command cost, in data bytes. */
  readonly interruptionCost: number;
  /** Does nothing if the pins have these levels already. */
  set(mask: number, levels: number, holdUs: number): void;
  /** Takes effect with the next change, or at `flush`. */
  setLight(on: boolean): void;
  /** Brings the pins to rest from a state that is not known. */
  park(): void;
  /** Lets go of the data lines for the length of `read`, with R/W high. */
  whileReading<Result>(read: () => Result): Result;
  sample(): ReadBack;
  wait(us: number): void;
  flush(): void;
}

/** What it costs to skip cells, in data bytes. The writer weighs this against sending them again. */
export interface Costs {
  /** Breaking a run of data to send commands. */
  interruption: number;
  /** The command that sets an address. Other commands cost 1. */
  address: number;
}

/** Carries bytes to a character chip. */
export interface CharacterLink {
  readonly eightBit: boolean;
  readonly costs: Costs;
  /** Gets in step with a chip in any state. `functionSet` is an 8-bit Function Set that does no harm just now. */
  synchronise(functionSet: number): void;
  command(byte: number, waitUs?: number): void;
  data(byte: number): void;
  /** Reads the status byte, or bytes of RAM. Only where R/W is wired. */
  read?(what: "status" | "data", count: number): ReadBack[];
  flush(): void;
}

/** How long a character chip is busy with a byte. */
export const byteUs = 40;
/** Clear, and Return Home on a true HD44780. */
export const slowCommandUs = 1520;
