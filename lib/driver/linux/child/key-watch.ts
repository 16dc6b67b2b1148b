import type { Key } from "../../../config/wire/keys";
import type { KeysWiring } from "../../../config/wire/wiring";
import { KeyDecoder } from "../../contacts/decoder";
import { failureOf } from "../protocol";
import { monotonicMs } from "./clock";
import { openContacts } from "./gpio";
import type { Contacts } from "./gpio/contacts";
import { tellParent } from "./parent";

/** Reads the lines of one keys node. Only keys go to the parent, so a bouncing contact never wakes Node-RED. */
export class KeyWatch {
  private contacts: Contacts | undefined;
  private decoder: KeyDecoder | undefined;
  private timer: NodeJS.Timeout | undefined;
  private toldStuck: string | undefined;

  constructor(
    private readonly id: number,
    private readonly wiring: KeysWiring,
  ) {
    this.contacts = openContacts(wiring, this.look);
    this.look();
  }

  close(): void {
    const { contacts } = this;
    this.contacts = undefined;
    clearTimeout(this.timer);
    contacts?.close();
  }

  private readonly look = (): void => {
    try {
      if (this.contacts) this.decode(this.contacts);
    } catch (thrown) {
      this.close();
      tellParent({ ...failureOf(thrown), kind: "keys-failed", id: this.id });
    }
  };

  private decode(contacts: Contacts): void {
    // Before the edges are read, or a button could seem held at a time when it had been let go.
    const now = monotonicMs();
    const changes = contacts.changes();
    const keys: Key[] = [];
    // After lost edges nobody knows how long a button has been down, so the decoder starts afresh.
    if (!this.decoder || changes === "lost") this.decoder = new KeyDecoder(this.wiring, contacts.read());
    else for (const { closed, at } of changes) keys.push(...this.decoder.change(closed, at));
    keys.push(...this.decoder.advance(now));

    const { stuck, dueAt } = this.decoder;
    if (keys.length > 0 || stuck.join() !== this.toldStuck) tellParent({ kind: "keys", id: this.id, keys, stuck });
    this.toldStuck = stuck.join();
    clearTimeout(this.timer);
    if (dueAt < Infinity) this.timer = setTimeout(this.look, Math.max(Math.ceil(dueAt - monotonicMs()), 1));
  }
}
