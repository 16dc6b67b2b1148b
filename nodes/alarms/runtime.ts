import type { Node, NodeAPI, NodeStatus } from "node-red";
import type { Alarms, AlarmView, Announcement, Ledger, Store, Taken } from "../../lib";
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

function statusOf({ ledger, problems }: Alarms, language: Language): NodeStatus {
  const all = [...ledger.alarms.values()];
  const [standing, waiting] = [
    all.filter(({ stands }) => stands).length,
    all.filter((each) => !each.isAcknowledged).length,
  ];
  const parts = [
    problems.length > 0 && { en: `${problems.length} left out`, ru: `с ошибкой ${problems.length}` },
    all.length > 0 ? { en: `${standing} standing`, ru: `активных ${standing}` } : { en: "no alarms", ru: "тревог нет" },
    waiting > 0 && { en: `${waiting} not acknowledged`, ru: `не принято ${waiting}` },
  ];
  const text = parts.flatMap((part) => (part ? part[language] : [])).join(", ");
  return {
    fill: problems.length > 0 ? "red" : all.length > 0 ? "yellow" : "green",
    shape: waiting > 0 ? "ring" : "dot",
    text,
  };
}

export function registerAlarms(RED: NodeAPI): void {
  RED.nodes.registerType("melt-lcd-alarms", function (this: Node, definition: Definition) {
    RED.nodes.createNode(this, definition);
    // Its items may change without its losing its alarms, so they are no part of its name.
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
  let [isClosed, hasStarted] = [false, false];
  let isSounding: boolean | undefined;
  let view: AlarmView | undefined;
  // Before the memory's own handler, which writes what this saves.
  node.on("close", () => {
    clearTimeout(timer?.handle);
    if (ledgers.get(store)?.hasWrongTimes) save();
    isClosed = true;
  });
  const [store, memory] = [keepStore(node), new Memory(RED, user)];
  const ledger = ledgers.get(store) ?? new (core().Ledger)(memory.read(), performance.now());
  ledgers.set(store, ledger);
  const save = (): void => memory.save(() => ledger.saved(), "soon");
  const alarms = new (core().Alarms)(settings, store, ledger, performance.now());

  function wakeAt(at: number): void {
    if (at >= (timer?.at ?? Infinity)) return;
    clearTimeout(timer?.handle);
    timer = {
      at,
      handle: setTimeout(catchUp, Math.min(Math.max(Math.ceil(at - performance.now()), 1), longestTimerMs)),
    };
  }

  /** Judges every rule, for what time alone has changed. */
  function catchUp(): void {
    clearTimeout(timer?.handle);
    timer = undefined;
    if (!hasStarted) {
      hasStarted = true;
      sound();
      readBoard();
    }
    tell(alarms.judgeAll(performance.now()));
  }

  function sound(): void {
    if (isSounding !== ledger.isSounding) send([null, { payload: (isSounding = ledger.isSounding) }]);
  }

  /** Timers and keys call this from outside Node-RED's own guard. */
  function send(messages: Parameters<Node["send"]>[0]): void {
    try {
      node.send(messages);
    } catch (thrown) {
      node.error(messageOf(thrown));
    }
  }

  function tell(announcements: readonly Announcement[]): void {
    const isNews = announcements.length > 0;
    if (isNews || alarms.hasNewLimit || ledger.hasWrongTimes) save();
    alarms.hasNewLimit = false;
    for (const announcement of announcements) send([{ ...announcement }, null]);
    if (isNews) {
      sound();
      user.showOwn(statusOf(alarms, languageOf(RED)));
      if (announcements.some(({ payload }) => payload === "acknowledged")) view?.restartTurns(performance.now());
    }
    if (isNews || ledger.alarms.size > 0) findDisplay(user.displayId)?.display?.redraw();
    wakeAt(alarms.dueAt);
  }

  const judge = ({ changed }: Taken): void => tell(alarms.judge(changed, performance.now()));
  const readBoard = boardReader(node, store, judge);
  const acknowledge = (label: unknown): void => {
    if (!isClosed) tell(alarms.acknowledge(label, performance.now()));
  };

  for (const { named } of alarms.problems) user.warn(named);
  user.showOwn(statusOf(alarms, languageOf(RED)));
  user.withEachDisplay((display) =>
    user.start(display, () => (scene) => void (view = core().showAlarms(scene, alarms, acknowledge))),
  );
  // A deploy may have deleted or renamed an alarm.
  if (memory.read() !== undefined) save();
  wakeAt(performance.now() + startAfterMs);

  node.on("input", (msg: Message & { acknowledge?: unknown }, _send, done) => {
    try {
      const now = performance.now();
      // What fell due before this message comes first, even if its timer is late.
      if (!hasStarted || now >= alarms.dueAt) catchUp();
      if (msg.acknowledge !== undefined) acknowledge(msg.acknowledge);
      else {
        const taken = store.note(msg, now);
        judge(taken);
        const refusal = taken.refusal && alarms.refusalOf(taken, topicOf(msg));
        if (refusal) throw refusal;
      }
      done();
    } catch (thrown) {
      user.refuse(asLcdError(thrown, "LCD_BAD_VALUE"), done);
    }
  });
}
