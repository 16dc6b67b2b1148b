import type { Composed } from "../drawing/scene/composer";
import type { Difference } from "../driver/controllers/controller";
import type { LcdError } from "../errors";
import type { Receipt } from "./queue";

/** Messages that have taken effect on the scene, and wait for one frame. */
export class Batch {
  receipts: Receipt[] = [];
  /** Those that want the module read back after the frame. */
  verifying: Receipt[] = [];
  /** What a message has asked for beyond an update. */
  pass: "repair" | "start" | undefined;
  /** Whether the last of them was a clear. */
  blanked = false;
  /** Set once later messages must not show in its frame. */
  composed: Composed | undefined;

  request(pass: Batch["pass"]): void {
    if (this.pass !== "start") this.pass = pass ?? this.pass;
  }

  /** Takes in a later batch. One frame then shows both. */
  absorb(later: Batch): void {
    for (const receipt of later.receipts) this.receipts.push(receipt);
    for (const receipt of later.verifying) this.verifying.push(receipt);
    this.request(later.pass);
    this.composed = later.composed;
  }

  report(differences: Difference[]): void {
    for (const receipt of this.verifying) receipt.applied({ payload: { ok: differences.length === 0, differences } });
  }

  /** Ends each message once, however often it is called. */
  end(error: LcdError | undefined): void {
    for (const receipt of [...this.receipts.splice(0), ...this.verifying.splice(0)]) receipt.done(error);
  }
}
