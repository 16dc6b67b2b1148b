import type { Node, NodeAPI, NodeDef } from "node-red";
import type { Applied } from "../../lib";
import { type CommandName, optionsOf } from "../../lib/commands/names";
import { isBlank } from "../../lib/config/fields";
import { core } from "./core";
import { Delivery, type Message } from "./delivery";
import { DisplayUser } from "./display-user";
import { wasOperated } from "./operate";
import { valueReader } from "./value";

export type Definition = NodeDef & Record<string, unknown>;

/** Those of a node's fields that are set. */
export const settingsOf = (definition: Definition, names: readonly string[]): Record<string, unknown> =>
  Object.fromEntries(names.filter((name) => !isBlank(definition[name])).map((name) => [name, definition[name]]));

/** The flow nodes differ only in their command and its options: each turns a message into one call of its display. */
export function registerFlowNode(RED: NodeAPI, command: CommandName): void {
  RED.nodes.registerType(`melt-lcd-${command}`, function (this: Node, definition: Definition) {
    RED.nodes.createNode(this, definition);
    const settings = settingsOf(definition, optionsOf[command]);
    const { value = "payload", valueType = "msg" } = settingsOf(definition, ["value", "valueType"]);
    const user = new DisplayUser(RED, this, definition.display, [settings, value, valueType]);
    const { author } = user;
    const ignoresValue =
      command === "clear" ||
      (command === "page" && "rotate" in settings) ||
      (command === "cursor" && ["row", "col", "shape"].some((name) => name in settings));
    // A payload for the print node that follows can still say which page or row is meant.
    const readValue = ignoresValue ? (msg: Message) => msg.payload : valueReader(RED, this, definition);

    if (command === "page" && valueType === "str" && typeof value === "string") {
      user.withEachDisplay((display) => {
        const reserve = core().reservation(value, settings);
        if (reserve) user.start(display, () => reserve);
      });
    }

    this.on("input", (msg: Message, send, done) => {
      try {
        const display = user.display();
        const given = readValue(msg);
        if (command === "page" && !ignoresValue && wasOperated(user, msg, given)) {
          send(msg);
          done();
          return;
        }
        const message =
          "dialect" in settings
            ? { topic: msg.topic, action: msg.action }
            : { lcd: msg.lcd, row: msg.row, col: msg.col };
        const delivery = new Delivery(user, (result) => send(withResult(msg, command, result)), done);
        display.submit({ command, settings, message, author }, given, delivery);
      } catch (error) {
        user.refuse(error, done);
      }
    });
  });
}

function withResult(msg: Message, command: CommandName, { at, payload }: Applied): Message {
  if (payload !== undefined) msg.payload = payload;
  // `msg.lcd` is replaced, not changed: a flow may hand the same object to many messages.
  const lcd = typeof msg.lcd === "object" ? msg.lcd : null;
  if (at) msg.lcd = { ...lcd, at };
  else if (command === "print" && lcd && "at" in lcd) {
    msg.lcd = Object.fromEntries(Object.entries(lcd).filter(([name]) => name !== "at"));
  }
  return msg;
}
