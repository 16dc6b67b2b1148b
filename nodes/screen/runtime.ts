import type { Node, NodeAPI } from "node-red";
import type { Screen } from "../../lib";
import { screenFields } from "../../lib/config/items";
import { asLcdError, type LcdError } from "../../lib/errors";
import { core } from "../shared/core";
import { Delivery, type Message } from "../shared/delivery";
import { DisplayUser } from "../shared/display-user";
import { type Definition, settingsOf } from "../shared/flow-node";

export const screenType = "melt-lcd-screen";

export interface ScreenNode extends Node {
  screen?: Screen;
}

export function registerScreen(RED: NodeAPI): void {
  RED.nodes.registerType(screenType, function (this: ScreenNode, definition: Definition) {
    RED.nodes.createNode(this, definition);
    const settings = settingsOf(definition, screenFields);
    // Its items may change without its losing their values, so they are no part of its name. It takes back the rest itself.
    const user = new DisplayUser(RED, this, definition.display, []);
    let failure: LcdError | undefined;

    user.withEachDisplay((display) => {
      try {
        const screen = (this.screen = new (core().Screen)(settings, display.target));
        user.start(
          display,
          () => screen.install,
          () => screen.problems.forEach(({ named }) => user.warn(named)),
        );
      } catch (thrown) {
        failure = asLcdError(thrown);
        user.giveUp(failure);
      }
    });

    this.on("input", (msg: Message, send, done) => {
      try {
        const display = user.display();
        if (failure) throw failure;
        let refused: LcdError | undefined;
        const end = (error?: Error): void => (!error && refused ? user.refuse(refused, done) : done(error));
        const make = (): ReturnType<Screen["take"]>["edit"] => {
          const taken = this.screen?.take(msg);
          refused = taken?.refused;
          return taken?.edit ?? (() => undefined);
        };
        display.edit(user.author, make, new Delivery(user, () => send(msg), end), () => core().weightOf(msg.payload));
      } catch (error) {
        user.refuse(error, done);
      }
    });
  });
}
