import type { Node, NodeMessage } from "node-red";
import type { Applied, Receipt } from "../../lib";
import type { CommandName } from "../../lib/config/options";
import { type LcdError, messageOf } from "../../lib/errors";

export type Message = NodeMessage & { lcd?: unknown; row?: unknown; col?: unknown };

/**
 * Passes one message on, and ends it. Node-RED throws if it cannot copy a message, and these calls come from the writer,
 * outside Node-RED's own guard.
 */
export class Delivery implements Receipt {
  constructor(
    private readonly node: Node,
    private readonly command: CommandName,
    private readonly msg: Message,
    private readonly send: (msg: Message) => void,
    private readonly end: (error?: Error) => void,
  ) {}

  applied({ at, payload }: Applied): void {
    const { msg } = this;
    try {
      if (payload !== undefined) msg.payload = payload;
      // `msg.lcd` is replaced, not changed: a flow may hand the same object to many messages.
      const lcd = typeof msg.lcd === "object" ? msg.lcd : null;
      if (at) msg.lcd = { ...lcd, at };
      else if (this.command === "print" && lcd && "at" in lcd) {
        msg.lcd = Object.fromEntries(Object.entries(lcd).filter(([name]) => name !== "at"));
      }
      this.send(msg);
    } catch (thrown) {
      this.node.error(messageOf(thrown));
    }
  }

  done(error?: LcdError): void {
    try {
      this.end(error);
    } catch (thrown) {
      this.node.error(error?.message ?? messageOf(thrown));
    }
  }
}
