export type Rule =
  | "power-up"
  | "busy"
  | "set-up"
  | "hold"
  | "pulse"
  | "cycle"
  | "same-call"
  | "half-byte"
  | "unknown-command"
  | "forbidden-command"
  | "unknown-behaviour"
  | "past-ram"
  | "contention"
  | "floating"
  | "ext-left-set"
  | "contrast-bits"
  | "no-reset"
  | "not-wired";

export interface Complaint {
  rule: Rule;
  message: string;
}

const maxComplaints = 100;
/** Sums of fractions of a microsecond are not exact. */
const toleranceUs = 0.001;

export const hex = (byte: number): string => `0x${byte.toString(16).toUpperCase().padStart(2, "0")}`;

/** What all parts of one emulator share: the clock and the list of complaints. Times are in microseconds. */
export class Bench {
  now = 0;
  /** How many times longer than in the datasheet the chip's own work takes. */
  slowness = 1;
  readonly complaints: Complaint[] = [];
  private muted = false;

  constructor(private readonly timed: boolean) {}

  complain(rule: Rule, message: string): void {
    if (this.muted || this.complaints.length >= maxComplaints) return;
    this.complaints.push({ rule, message: `At ${this.now.toFixed(2)} µs: ${message}` });
  }

  /** Runs `action` with no complaints, for what the program did not cause. */
  quietly(action: () => void): void {
    const before = this.muted;
    this.muted = true;
    action();
    this.muted = before;
  }

  /** When work that the chip starts now will be over. */
  after(workUs: number): number {
    return this.now + workUs * this.slowness;
  }

  isBefore(time: number): boolean {
    return this.timed && this.now < time - toleranceUs;
  }

  /** Complains, and returns true, if `time` has not come yet. */
  tooEarly(rule: Rule, time: number, what: string): boolean {
    if (!this.isBefore(time)) return false;
    this.complain(rule, `${what} came ${(time - this.now).toFixed(3)} µs too early.`);
    return true;
  }
}
