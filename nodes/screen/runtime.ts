import type { Node, NodeAPI } from "node-red";
import type { Screen, Taken, Verdict } from "../../lib";
import { Fields, toBoolean } from "../../lib/config/fields";
import { screenFields } from "../../lib/config/items";
import { asLcdError, type LcdError } from "../../lib/errors";
import { topicOf } from "../../lib/readings/source";
import { findDisplay } from "../display/registry";
import { core } from "../shared/core";
import { Delivery, type Message } from "../shared/delivery";
import { isDeploying } from "../shared/deploys";
import { DisplayUser } from "../shared/display-user";
import { type Definition, settingsOf } from "../shared/flow-node";
import { Memory } from "../shared/memory";
import { boardReader, inSlices, keepStore } from "../shared/sensors";

type Send = (msg: Message) => void;
type Done = (error?: Error) => void;

export function registerScreen(RED: NodeAPI): void {
  RED.nodes.registerType("melt-lcd-screen", function (this: Node, definition: Definition) {
    RED.nodes.createNode(this, definition);
    const settings = settingsOf(definition, screenFields);
    // First, so that at a close the messages that wait still find the display.
    const inTurn = inSlices(this);
    // The settings are left out of the author's name, so that the node keeps its page when its items change.
    const user = new DisplayUser(RED, this, definition.display, []);
    const store = keepStore(this);
    // Saving at a stop makes a chart's gap begin then, not at its last reading. This must come before the memory's handler.
    this.on("close", () => isDeploying() || !store.hasHistories || memory?.save(histories, "rarely"));
    const memory = toBoolean(settings.remember) ? new Memory(RED, user) : undefined;
    store.restore(memory?.read());
    const histories = (): unknown => store.saved();
    let screen: Screen | undefined;
    let failure: LcdError | undefined;

    const changed = ({ hasHistory }: Taken): void => {
      if (hasHistory) memory?.save(histories, "rarely");
      findDisplay(user.displayId)?.display?.redraw();
    };
    const readBoard = boardReader(this, store, changed);

    user.withEachDisplay((display) => {
      try {
        new Fields((name) => settings[name], "LCD_BAD_OPTION").boolean("remember");
        const { install, problems } = (screen = new (core().Screen)(settings, display.target, store));
        readBoard();
        user.start(
          display,
          () => install,
          () => problems.forEach(({ named }) => user.warn(named)),
        );
      } catch (thrown) {
        failure = asLcdError(thrown);
        user.giveUp(failure);
      }
    });

    const attach = (): Screen["attach"] => screen?.attach ?? (() => undefined);

    /** The value is in the store by now. What waits in the display's queue is only the end of its message. */
    function finish({ isUsed, refused }: Verdict, msg: Message, send: Send, done: Done): void {
      try {
        const display = user.display();
        display.redraw();
        if (failure ?? !isUsed) throw failure ?? asLcdError(refused);
        const end = refused ? (error?: Error): void => (error ? done(error) : user.refuse(refused, done)) : done;
        const delivery = new Delivery(user, () => send(msg), end);
        display.edit(user.author, attach, delivery, () => core().weightOf(msg.payload));
      } catch (error) {
        user.refuse(error, done);
      }
    }

    function take(msg: Message, send: Send, done: Done, now: number): void {
      try {
        const taken = store.note(msg, now);
        changed(taken);
        const verdict = screen?.judge(taken, topicOf(msg)) ?? { isUsed: true };
        if (verdict instanceof Promise) void verdict.then((decoded) => finish(decoded, msg, send, done));
        else finish(verdict, msg, send, done);
      } catch (error) {
        // Only a getter or a proxy in the message can throw here.
        user.refuse(asLcdError(error, "LCD_BAD_VALUE"), done);
      }
    }

    this.on("input", (msg: Message, send, done) => {
      const now = performance.now();
      inTurn(msg.retain === true, () => take(msg, send, done, now));
    });
  });
}
