import type { Node, NodeAPI } from "node-red";
import type { Display, Effect, Menu } from "../../lib";
import { Fields } from "../../lib/config/fields";
import { menuFields } from "../../lib/config/menu";
import { asLcdError, messageOf } from "../../lib/errors";
import { findDisplay } from "../display/registry";
import { core } from "../shared/core";
import { Delivery, type Message } from "../shared/delivery";
import { DisplayUser } from "../shared/display-user";
import { type Definition, settingsOf } from "../shared/flow-node";
import { Memory } from "../shared/memory";
import { wasOperated } from "../shared/operate";
import { StoredValues } from "./stored";

/** As long as an Inject node waits, so that the nodes on other tabs have started. */
const announceAfterMs = 100;

export function registerMenu(RED: NodeAPI): void {
  RED.nodes.registerType("melt-lcd-menu", function (this: Node, definition: Definition) {
    RED.nodes.createNode(this, definition);
    const settings = settingsOf(definition, menuFields);
    const user = new DisplayUser(RED, this, definition.display, settings);
    try {
      const fields = new Fields((name) => settings[name], "LCD_BAD_OPTION");
      const memory = new Memory(RED, user, fields.boolean("remember") ?? false);
      run(user, new (core().Menu)(settings), memory, fields.text("store"), fields.boolean("announce") ?? false);
    } catch (thrown) {
      user.giveUp(asLcdError(thrown));
      this.on("input", (_msg, _send, done) => user.refuse(thrown, done));
    }
  });
}

function run(user: DisplayUser, menu: Menu, memory: Memory, store: string | undefined, announces: boolean): void {
  const { node } = user;
  const stored = new StoredValues(node, store, (cause) => {
    const reason = messageOf(cause);
    const en = `The context store failed, and is being retried: ${reason}`;
    user.warn({ wording: { en, ru: `Сбой хранилища контекста, попытки продолжаются: ${reason}` } });
  });
  const save = (): void => {
    const values = menu.toStore();
    memory.save(() => ({ values }), "soon");
    stored.save(values);
  };
  let isClosed = false;
  let announcing: NodeJS.Timeout | undefined;
  node.on("close", () => {
    isClosed = true;
    clearTimeout(announcing);
  });

  for (const { named } of menu.problems) user.warn(named);
  // The memory comes first, as the context may be behind: it is written late, and `store` may have named another meanwhile.
  for (const warning of menu.restore((memory.read() as { values?: unknown } | undefined)?.values)) user.warn(warning);
  menu.awaitsStore = true;
  const loaded = stored.load((values) => {
    menu.awaitsStore = false;
    for (const warning of menu.restore(values)) user.warn(warning);
    if (menu.values.size > 0) save();
    if (announces) announcing = setTimeout(() => node.send([menu.outputs(), null]), announceAfterMs);
    findDisplay(user.displayId)?.display?.redraw();
  });

  const install = menu.install(`${node.name ?? ""} ${node.id}`, (takeEffect) => {
    // Its successor has the values by now, and would not learn of a commit.
    if (isClosed) return;
    const { changed, output } = takeEffect();
    if (changed) save();
    if (output) node.send([output, null]);
  });
  // Keys wait in the display's queue behind this, so none meets a value that is not loaded yet.
  user.withEachDisplay((display) => user.start(display, () => loaded.then(() => install)));

  node.on("input", (msg: Message, send, done) => {
    if (wasOperated(user, msg, msg.payload)) {
      done();
      return;
    }
    let effect: Effect = {};
    const make: Parameters<Display["edit"]>[1] = () => {
      const takeEffect = menu.take(msg);
      return (scene, now) => {
        if (isClosed) throw core().closed();
        effect = takeEffect(scene, now);
      };
    };
    const passOn = (): void => {
      if (effect.changed) save();
      if (effect.output ?? effect.unused) send([effect.output ?? null, effect.unused ? msg : null]);
    };
    try {
      user.display().edit(user.author, make, new Delivery(user, passOn, done), () => 0);
    } catch (error) {
      user.refuse(error, done);
    }
  });
}
