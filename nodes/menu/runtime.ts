import { isDeepStrictEqual } from "node:util";
import type { Node, NodeAPI } from "node-red";
import type { Arrived, Edit, Effect, Taken } from "../../lib";
import { Fields, type Settings } from "../../lib/config/fields";
import { menuFields } from "../../lib/config/menu";
import { asLcdError, messageOf } from "../../lib/errors";
import { findDisplay } from "../display/registry";
import { core } from "../shared/core";
import { Delivery, type Message } from "../shared/delivery";
import { DisplayUser } from "../shared/display-user";
import { type Definition, settingsOf } from "../shared/flow-node";
import { Memory } from "../shared/memory";
import { wasOperated } from "../shared/operate";
import { boardReader, keepStore } from "../shared/sensors";
import { StoredValues } from "./stored";

/** As long as an Inject node waits, so that the nodes on other tabs have started. */
const announceAfterMs = 100;

export function registerMenu(RED: NodeAPI): void {
  RED.nodes.registerType("melt-lcd-menu", function (this: Node, definition: Definition) {
    RED.nodes.createNode(this, definition);
    const settings = settingsOf(definition, menuFields);
    const user = new DisplayUser(RED, this, definition.display, settings);
    try {
      run(RED, user, settings);
    } catch (thrown) {
      user.giveUp(asLcdError(thrown));
      this.on("input", (_msg, _send, done) => user.refuse(thrown, done));
    }
  });
}

function run(RED: NodeAPI, user: DisplayUser, settings: Settings): void {
  const { node } = user;
  const fields = new Fields((name) => settings[name], "LCD_BAD_OPTION");
  const [store, announces, remembers] = [
    fields.text("store"),
    fields.boolean("announce"),
    fields.boolean("remember") ?? false,
  ];
  const memory = new Memory(RED, user, remembers);
  const remembered = (memory.read() ?? {}) as { values?: unknown; histories?: unknown };
  const readings = keepStore(node);
  readings.restore(remembered.histories);
  const menu = new (core().Menu)(settings, readings);
  const stored = new StoredValues(node, store, (cause) => {
    const reason = messageOf(cause);
    const en = `The context store failed, and is being retried: ${reason}`;
    user.warn({ wording: { en, ru: `Сбой хранилища контекста, попытки продолжаются: ${reason}` } });
  });
  let { values } = remembered;
  const toRemember = (): unknown => ({ values, histories: remembers ? readings.saved() : undefined });
  const save = (): void => {
    const newer = menu.toStore();
    // A value that is only repeated must not hurry the histories onto the disk.
    if (!isDeepStrictEqual(newer, values)) memory.save(toRemember, "soon");
    values = newer;
    stored.save(newer);
  };
  const redraw = (): void => findDisplay(user.displayId)?.display?.redraw();
  const noted = ({ hasHistory }: Taken): void => {
    if (hasHistory) memory.save(toRemember, "rarely");
    redraw();
  };
  boardReader(node, readings, noted)();
  let isClosed = false;
  let announcing: NodeJS.Timeout | undefined;
  node.on("close", () => {
    isClosed = true;
    clearTimeout(announcing);
  });

  for (const { named } of menu.problems) user.warn(named);
  // The memory comes first, as the context may be behind: it is written late, and `store` may have named another meanwhile.
  for (const warning of menu.restore(values)) user.warn(warning);
  menu.awaitsStore = true;
  const loaded = stored.load((found) => {
    menu.awaitsStore = false;
    for (const warning of menu.restore(found)) user.warn(warning);
    if (menu.values.size > 0) save();
    if (announces) announcing = setTimeout(() => node.send([menu.outputs(), null]), announceAfterMs);
    redraw();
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
    try {
      const key = menu.keyIn(msg);
      const { taken, refused, set }: Partial<Arrived> = key ? {} : menu.take(msg, performance.now());
      if (taken) noted(taken);
      if (refused && !set) throw refused;
      let effect: Effect = {};
      const edit: Edit = (scene, now) => {
        if (isClosed) throw core().closed();
        set?.();
        effect = key ? menu.takeWiredKey(key, scene, now) : { changed: set !== undefined };
      };
      const passOn = (): void => {
        if (effect.changed) save();
        if (effect.output ?? effect.unused) send([effect.output ?? null, effect.unused ? msg : null]);
      };
      const end = (error?: Error): void => (!error && refused ? user.refuse(refused, done) : done(error));
      user.display().edit(
        user.author,
        () => edit,
        new Delivery(user, passOn, end),
        () => 0,
      );
    } catch (error) {
      user.refuse(asLcdError(error, "LCD_BAD_VALUE"), done);
    }
  });
}
