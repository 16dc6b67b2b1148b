import { closeSync } from "node:fs";
import type { KeyLine } from "../../../../config/wire/keys";
import type { KeysWiring } from "../../../../config/wire/wiring";
import type { Closed } from "../../../contacts/decoder";
import { explaining } from "../failures";
import type { Libc } from "../native";
import { whenReadable } from "../readable";
import { findChardevChip, takeLines } from "./chardev-chips";
import type { Change, Contacts } from "./contacts";
import { keyWiresOf } from "./lines";
import { contactConfig, mostEdges, readEdges, readValues } from "./uapi";

/** Contacts through the GPIO character device. The kernel keeps each edge with its time, so a long frame loses none. */
export class ChardevContacts implements Contacts {
  private readonly wires: { signal: KeyLine; line: number }[];
  private readonly path: string;
  private readonly fd: number;
  private readonly stopWaiting: () => void;
  private closed = new Set<KeyLine>();

  constructor(
    private readonly libc: Libc,
    wiring: KeysWiring,
    onChange: () => void,
  ) {
    this.wires = keyWiresOf(wiring);
    this.path = findChardevChip(libc, wiring).path;
    this.fd = takeLines(libc, this.path, wiring, contactConfig(wiring.activeHigh));
    try {
      this.stopWaiting = explaining("gpio", this.path, () => whenReadable(libc, this.fd, onChange));
    } catch (error) {
      closeSync(this.fd);
      throw error;
    }
  }

  read(): Closed {
    const values = explaining("gpio", this.path, () => readValues(this.libc, this.fd, this.wires.length));
    this.closed = new Set(this.wires.filter((_, index) => (values >> index) & 1).map(({ signal }) => signal));
    return new Set(this.closed);
  }

  changes(): Change[] | "lost" {
    const edges = explaining("gpio", this.path, () => readEdges(this.fd));
    // The kernel drops edges only from a full buffer. A gap in the sequence numbers is just a bounce that it has merged.
    if (edges.length === mostEdges) return "lost";
    // Each line has a thread of its own in the kernel, so close edges may be queued out of order. The numbers wrap.
    edges.sort((a, b) => (a.sequence - b.sequence) | 0);
    return edges.map(({ line, isActive, at }) => {
      const signal = this.wires.find((wire) => wire.line === line)?.signal;
      if (signal) this.closed[isActive ? "add" : "delete"](signal);
      return { closed: new Set(this.closed), at };
    });
  }

  close(): void {
    this.stopWaiting();
    closeSync(this.fd);
  }
}
