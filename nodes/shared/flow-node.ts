import type { Node, NodeAPI, NodeDef, NodeMessage } from "node-red";
import type { Applied } from "../../lib";
import { isBlank } from "../../lib/config/fields";
import { type CommandName, optionsOf } from "../../lib/config/options";
import { asLcdError, LcdError, messageOf } from "../../lib/errors";
import { type DisplayNode, displayType } from "../display/runtime";
import { statusOfFailure } from "./status";
import { valueReader } from "./value";

type Definition = NodeDef & Record<string, unknown>;
type Message = NodeMessage & { lcd?: unknown; row?: unknown; col?: unknown };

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
    const readValue = ignoresValue ? () => undefined : valueReader(RED, this, definition);

    // Node-RED throws if it cannot copy a message, and these are called from the writer, outside its guard.
    const safely = (action: () => void): void => {
      try {
        action();
      } catch (error) {
        this.error(messageOf(error));
      }
    };

    this.on("input", (msg: Message, send, done) => {
      let value: unknown;
      try {
        if (!display) throw failure ?? noDisplay();
        value = readValue(msg);
      } catch (error) {
        done(asLcdError(error));
        return;
      }
      display.submit({ command, settings, message: { lcd: msg.lcd, row: msg.row, col: msg.col } }, value, {
        applied: (result) => safely(() => send(passedOn(msg, command, result))),
        done: (error) => safely(() => done(error)),
      });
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

/** `msg.lcd` is replaced, not changed: a flow may hand the same object to many messages. */
function passedOn(msg: Message, command: CommandName, { at, payload }: Applied): Message {
  const lcd = typeof msg.lcd === "object" ? msg.lcd : null;
  if (payload !== undefined) msg.payload = payload;
  if (at) msg.lcd = { ...lcd, at };
  else if (command === "print" && lcd && "at" in lcd)
    msg.lcd = Object.fromEntries(Object.entries(lcd).filter(([name]) => name !== "at"));
  return msg;
}
