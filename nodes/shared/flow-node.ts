import type { Node, NodeAPI, NodeDef } from "node-red";
import { isBlank } from "../../lib/config/fields";
import { type CommandName, optionsOf } from "../../lib/config/options";
import { asLcdError, LcdError } from "../../lib/errors";
import { type DisplayNode, displayType } from "../display/runtime";
import { Delivery, type Message } from "./delivery";
import { statusOfFailure } from "./status";
import { valueReader } from "./value";

type Definition = NodeDef & Record<string, unknown>;

/** The flow nodes differ only in their command and its options: each turns a message into one call of its display. */
export function registerFlowNode(RED: NodeAPI, command: CommandName): void {
  RED.nodes.registerType(`melt-lcd-${command}`, function (this: Node, definition: Definition) {
    RED.nodes.createNode(this, definition);
    const { display, failure } = connect(RED, this, definition.display);
    const settings = Object.fromEntries(
      optionsOf[command].filter((name) => !isBlank(definition[name])).map((name) => [name, definition[name]]),
    );
    const ignoresValue =
      command === "clear" || (command === "cursor" && ["row", "col", "shape"].some((name) => name in settings));
    // A payload for the print node that follows can still say which page or row is meant.
    const readValue = ignoresValue ? (msg: Message) => msg.payload : valueReader(RED, this, definition);

    this.on("input", (msg: Message, send, done) => {
      let value: unknown;
      try {
        if (!display) throw failure ?? noDisplay();
        value = readValue(msg);
      } catch (error) {
        done(asLcdError(error));
        return;
      }
      const message = { lcd: msg.lcd, row: msg.row, col: msg.col };
      display.submit({ command, settings, message }, value, new Delivery(this, command, msg, send, done));
    });
  });
}

const noDisplay = (): LcdError =>
  new LcdError("LCD_NO_DISPLAY", "display is not set, or is disabled. Open the node and choose a display.", "display");

function connect(RED: NodeAPI, node: Node, id: unknown): Pick<DisplayNode, "display" | "failure"> {
  const found = typeof id === "string" ? (RED.nodes.getNode(id) as DisplayNode | null | undefined) : undefined;
  if (found?.type !== displayType) {
    node.status(statusOfFailure(noDisplay()));
    return {};
  }
  found.share(node);
  return found;
}
