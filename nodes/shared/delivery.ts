import type { NodeMessage } from "node-red";
import type { Applied, Receipt } from "../../lib";
import { type LcdError, messageOf } from "../../lib/errors";
import type { DisplayUser } from "./display-user";

export type Message = NodeMessage & {
  lcd?: unknown;
  row?: unknown;
  col?: unknown;
  action?: unknown;
  operated?: unknown;
};

/**
 * Passes one message on, and ends it. Node-RED throws if it cannot copy a message, and these calls come from the writer,
 * outside Node-RED's own guard.
 */
export class Delivery implements Receipt {
  private tookEffect = false;

  constructor(
    private readonly user: DisplayUser,
    private readonly passOn: (result: Applied) => void,
    private readonly end: (error?: Error) => void,
  ) {}

  applied(result: Applied): void {
    this.tookEffect = true;
    try {
      this.user.accepted();
      this.passOn(result);
    } catch (thrown) {
      this.user.node.error(messageOf(thrown));
    }
  }

  done(error?: LcdError): void {
    try {
      if (error && !this.tookEffect) this.user.refused(error);
      this.end(error && this.user.translated(error));
    } catch (thrown) {
      this.user.node.error(error ? this.user.translated(error).message : messageOf(thrown));
    }
  }
}
