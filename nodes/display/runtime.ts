import type { Node, NodeAPI, NodeDef, NodeStatus } from "node-red";
import type { Display } from "../../lib";
import { asLcdError, describe, type LcdError } from "../../lib/errors";
import { core } from "../shared/core";
import { statusOfFailure, statusOfState } from "../shared/status";

export const displayType = "melt-lcd-display";

/** Has either a display, or the reason why its settings make none. */
export interface DisplayNode extends Node {
  display?: Display;
  failure?: LcdError;
  /** Passes the display's status on to a flow node, until that closes. */
  share(user: Node): void;
}

export function registerDisplay(RED: NodeAPI): void {
  RED.nodes.registerType(displayType, function (this: DisplayNode, definition: NodeDef) {
    RED.nodes.createNode(this, definition);
    const users = new Set<Node>([this]);
    let status = statusOfState({ kind: "starting" });
    const show = (next: NodeStatus): void => {
      status = next;
      for (const user of users) user.status(status);
    };
    this.share = (user) => {
      users.add(user);
      user.status(status);
      user.on("close", () => users.delete(user));
    };

    try {
      const { Display, readDisplayConfig } = core();
      const config = readDisplayConfig({ ...definition });
      this.display = new Display(config, describe(definition.name || config.model.name), {
        onState: (state, before) => {
          if (state.error && !before.error) this.error(`Offline, and retrying. ${state.error.message}`);
          show(statusOfState(state));
        },
      });
    } catch (error) {
      this.failure = asLcdError(error);
      this.error(this.failure.message);
      show(statusOfFailure(this.failure));
    }

    // Node-RED waits only for a handler that takes `done`.
    this.on("close", (done: () => void) => {
      if (this.display) void this.display.close().then(done, done);
      else done();
    });
  });
}
