import { setImmediate } from "node:timers";

/** Node-RED takes one turn of the event loop for each wire. */
const chainTurns = 11;
/** A stream of messages must not keep a frame back for ever. After a clear it is worth waiting longer. */
const patience = { usual: 30, afterClear: 100 };

/** Waits for a lull in the messages, so that a chain such as clear → print makes one frame. */
export class Lull {
  private turnsLeft = 0;
  private turnsWaited = 0;

  noteEdit(blanked: boolean): void {
    if (this.turnsWaited < (blanked ? patience.afterClear : patience.usual)) this.turnsLeft = chainTurns;
  }

  wait(): Promise<void> {
    this.turnsLeft = chainTurns;
    this.turnsWaited = 0;
    return new Promise((resolve) => {
      const turn = (): void => {
        this.turnsWaited++;
        if (--this.turnsLeft > 0) setImmediate(turn);
        else resolve();
      };
      setImmediate(turn);
    });
  }
}
