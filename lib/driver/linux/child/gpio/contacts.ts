import type { Closed } from "../../../contacts/decoder";

export interface Change {
  closed: Closed;
  /** In ms, by `monotonicMs`. */
  at: number;
}

/** The GPIO lines of a keys node. Each kind is made with a function to call when `changes` may have something. */
export interface Contacts {
  read(): Closed;
  /** What has happened since the last call, or "lost" if part of that is unknown. `read` then starts afresh. */
  changes(): Change[] | "lost";
  close(): void;
}
