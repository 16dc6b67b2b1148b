import type { Node, NodeAPI, NodeStatus } from "node-red";
import type { Alarms, Announcement, Ledger, Store } from "../../lib";
import type { Settings } from "../../lib/config/fields";
import { alarmsFields } from "../../lib/config/items";
import { asLcdError, type Language, messageOf } from "../../lib/errors";
import { topicOf } from "../../lib/readings/source";
import { findDisplay } from "../display/registry";
import { core } from "../shared/core";
import type { Message } from "../shared/delivery";
import { DisplayUser } from "../shared/display-user";
import { type Definition, settingsOf } from "../shared/flow-node";
import { languageOf } from "../shared/language";
import { Memory } from "../shared/memory";
import { boardReader, keepStore } from "../shared/sensors";

/** As long as an Inject node waits, so that the nodes on other tabs have started. */
const startAfterMs = 100;
/** Past this, `setTimeout` fires at once. */
const longestTimerMs = 2 ** 31 - 1;

/** A ledger goes from deploy to deploy with its node's store. */
const ledgers = new WeakMap<Store, Ledger>();

function statusOf({ ledger, problems, faults }: Alarms, language: Language): NodeStatus {
  const all = [...ledger.alarms.values()];
  const standing = all.filter(({ stands }) => stands).length;
  const waiting = all.filter(({ isAcknowledged }) => !isAcknowledged).length;
  const parts = [
    ...faults.map(({ field }) => ({ en: `check ${field}`, ru: `проверьте ${field}` })),
    problems.length > 0 && { en: `${problems.length} left out`, ru: `с ошибкой ${problems.length}` },
    all.length > 0 ? { en: `${standing} standing`, ru: `активных ${standing}` } : { en: "no alarms", ru: "тревог нет" },
    waiting > 0 && { en: `${waiting} not acknowledged`, ru: `не принято ${waiting}` },
  ];
  return {
    fill: faults.length + problems.length > 0 ? "red" : all.length > 0 ? "yellow" : "green",
    shape: waiting > 0 ? "ring" : "dot",
    text: parts.flatMap((part) => (part ? part[language] : [])).join(", "),
  };
}

export function registerAlarms(RED: NodeAPI): void {
  RED.nodes.registerType("melt-lcd-alarms", function (this: Node, definition: Definition) {
    RED.nodes.createNode(this, definition);
    // The settings are left out of the author's name, so that its alarms stay on the glass when its items change.
    const user = new DisplayUser(RED, this, definition.display, []);
    try {
      run(RED, user, settingsOf(definition, alarmsFields));
    } catch (thrown) {
      user.giveUp(asLcdError(thrown));
      this.on("input", (_msg, _send, done) => user.refuse(thrown, done));
    }
  });
}

function run(RED: NodeAPI, user: DisplayUser, settings: Settings): void {
  const { node } = user;
  let timer: { handle: NodeJS.Timeout; at: number } | undefined;
  let hasStarted = false;
  let isClosed = false;
  /** What output 2 has sent last. */
  let isSounding: boolean | undefined;
  // Before the memory's own handler, which writes what this saves.
  node.on("close", () => {
    clearTimeout(timer?.handle);
    if (ledgers.get(store)?.hasWrongTimes) save();
    isClosed = true;
  });
  const store = keepStore(node);
  const memory = new Memory(RED, user);
  const ledger = ledgers.get(store) ?? new (core().Ledger)(memory.read(), performance.now());
  ledgers.set(store, ledger);
  const save = (): void => memory.save(() => ledger.saved(), "soon");
  const alarms = new (core().Alarms)(settings, store, ledger, performance.now());

  /** Timers and keys call in from outside Node-RED's own guard, where an error would end the process. */
  function guarded(work: () => void): void {
    try {
      if (!isClosed) work();
    } catch (thrown) {
      node.error(messageOf(thrown));
    }
  }

  /** One timer serves all the rules. It is only ever made earlier, so a flood of messages sets none. */
  function wakeAt(at: number): void {
    if (at >= (timer?.at ?? Infinity)) return;
    clearTimeout(timer?.handle);
    const waitMs = Math.min(Math.max(Math.ceil(at - performance.now()), 1), longestTimerMs);
    timer = { at, handle: setTimeout(() => guarded(catchUp), waitMs) };
  }

  /** Judges every rule, for what time alone has changed. */
  function catchUp(now = performance.now()): void {
    clearTimeout(timer?.handle);
    timer = undefined;
    publish(alarms.judgeAll(now));
    if (hasStarted) return;
    hasStarted = true;
    readBoard();
    sound();
  }

  function sound(): void {
    if (isSounding === ledger.isSounding) return;
    isSounding = ledger.isSounding;
    guarded(() => node.send([null, { payload: isSounding }]));
  }

  /** Brings the disk, the outputs, the status, the glass and the timer up to date. */
  function publish(announcements: readonly Announcement[]): void {
    const isNews = announcements.length > 0;
    if (isNews || alarms.hasNewLimit || ledger.hasWrongTimes) save();
    alarms.hasNewLimit = false;
    for (const announcement of announcements) guarded(() => node.send([{ ...announcement }, null]));
    if (isNews) {
      sound();
      user.showOwn(statusOf(alarms, languageOf(RED)));
    }
    // A standing alarm shows its live value.
    if (isNews || ledger.alarms.size > 0) findDisplay(user.displayId)?.display?.redraw();
    wakeAt(alarms.dueAt);
  }

  function take(msg: Message & { acknowledge?: unknown }): void {
    const now = performance.now();
    // What fell due before this message comes first, even if its timer is late.
    if (now >= alarms.dueAt) catchUp(now);
    if (msg.acknowledge !== undefined) {
      publish(alarms.acknowledge(msg.acknowledge, now));
      return;
    }
    const taken = store.note(msg, now);
    publish(alarms.judge(taken.changed, now, msg.retain === true));
    const refusal = taken.refusal && alarms.refusalOf(taken, topicOf(msg));
    if (refusal) throw refusal;
  }

  const readBoard = boardReader(node, store, ({ changed }) =>
    guarded(() => publish(alarms.judge(changed, performance.now()))),
  );
  const acknowledge = (label: string): void => guarded(() => publish(alarms.acknowledge(label, performance.now())));

  for (const fault of alarms.faults) user.warn(fault);
  for (const { named } of alarms.problems) user.warn(named);
  user.showOwn(statusOf(alarms, languageOf(RED)));
  user.withEachDisplay((display) =>
    user.start(display, () => (scene) => core().showAlarms(scene, alarms, acknowledge)),
  );
  // A deploy may have deleted or renamed an alarm.
  if (memory.read() !== undefined) save();
  wakeAt(performance.now() + startAfterMs);

  node.on("input", (msg: Message, _send, done) => {
    try {
      take(msg);
      done();
    } catch (thrown) {
      user.refuse(asLcdError(thrown, "LCD_BAD_VALUE"), done);
    }
  });
}
