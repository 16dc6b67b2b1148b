import type { Node, NodeAPI, NodeStatus } from "node-red";
import type { Display, KeyReader } from "../../lib";
import { oneOf, toWord } from "../../lib/config/fields";
import { keysFields, readKeysWiring, readOperate } from "../../lib/config/keys";
import { type Key, keys } from "../../lib/config/options";
import { asLcdError, describe, LcdError, messageOf, refusal, sentences } from "../../lib/errors";
import type { ListedKeys } from "../admin/protocol";
import { core } from "../shared/core";
import { whenSettled } from "../shared/deploys";
import { DisplayUser } from "../shared/display-user";
import { type Definition, settingsOf } from "../shared/flow-node";
import { operateAndSend } from "../shared/operate";
import { statusOfFailure, statusOfState } from "../shared/status";

const buttons: readonly Key[] = ["up", "down", "enter", "back"];
const knob: readonly Key[] = ["previous", "next"];
const retrying = {
  en: "The keys cannot be read, and are being retried.",
  ru: "Кнопки не читаются, попытки продолжаются.",
};
const noPins: NodeStatus = { fill: "grey", shape: "ring", text: "no pins" };
const statusOfStuck = (line: string): NodeStatus => ({ fill: "yellow", shape: "dot", text: `pin${line} is stuck` });

/** By the id of the node. */
const running = new Map<string, Keys>();

/** A keys node that is running. */
class Keys {
  private display: Display | undefined;
  private reader: KeyReader | undefined;
  /** Why its settings give it no reader. */
  private failure: LcdError | undefined;
  private logged: string | undefined;
  private operates = false;

  constructor(
    readonly user: DisplayUser,
    private readonly settings: Record<string, unknown>,
  ) {}

  get listed(): ListedKeys {
    const { id, name = "" } = this.user.node;
    return { id, name, keys: "pinEncoderA" in this.settings ? [...buttons, ...knob] : buttons };
  }

  open(display: Display): void {
    this.close();
    this.display = display;
    const { config } = display;
    const { node } = this.user;
    try {
      this.operates = readOperate(this.settings);
      const wiring = readKeysWiring({ ...this.settings, ...(!config.simulate && config.chipSettings) });
      const isWired = Object.keys(wiring.lines).length > 0;
      if (config.simulate || !isWired) {
        this.user.showOwn(config.simulate ? statusOfState({ kind: "simulated" }) : noPins);
        return;
      }
      this.reader = new (core().KeyReader)(display, wiring, describe(node.name || node.id), {
        heard: ({ keys: pressed, stuck: [stuck] }) => {
          this.logged = undefined;
          this.user.showOwn(stuck ? statusOfStuck(stuck) : statusOfState({ kind: "ready" }));
          for (const key of pressed) this.send(key);
        },
        failed: (error) => {
          this.user.showOwn(statusOfState({ kind: "offline", error }));
          if (this.logged === undefined) this.user.report(withRetrying(error));
          this.logged = error.message;
        },
      });
      this.user.showOwn(statusOfState({ kind: "starting" }));
      for (const wording of core().pinWarnings({ gpio: wiring })) this.user.warn({ wording });
    } catch (thrown) {
      this.fail(asLcdError(thrown));
    }
  }

  /** Until a deploy is over, a pin may still be with a node that is about to give it up. */
  settle(): void {
    if (this.display && this.failure?.code === "LCD_IN_USE") this.open(this.display);
    const conflict = this.reader?.conflict;
    if (conflict) this.fail(conflict);
    if (!this.failure || this.failure.message === this.logged) return;
    this.logged = this.failure.message;
    this.user.report(this.failure);
  }

  /** This is called from outside Node-RED's own guard. */
  send(key: Key): void {
    try {
      if (this.operates) operateAndSend(this.user, key);
      else this.user.node.send({ payload: key });
    } catch (thrown) {
      this.user.node.error(messageOf(thrown));
    }
  }

  close(): void {
    this.reader?.close();
    this.reader = this.failure = undefined;
  }

  private fail(error: LcdError): void {
    this.close();
    this.failure = error;
    this.user.showOwn(statusOfFailure(error));
  }
}

const withRetrying = ({ code, wording, field }: LcdError): LcdError =>
  new LcdError(code, sentences(retrying, wording), field);

whenSettled(() => running.forEach((each) => each.settle()));

export function registerKeys(RED: NodeAPI): void {
  RED.nodes.registerType("melt-lcd-keys", function (this: Node, definition: Definition) {
    RED.nodes.createNode(this, definition);
    const settings = settingsOf(definition, keysFields);
    const user = new DisplayUser(RED, this, definition.display, settings);
    const node = new Keys(user, settings);
    running.set(this.id, node);
    user.withEachDisplay((display) => node.open(display));
    this.on("close", () => {
      running.delete(this.id);
      node.close();
    });
  });
}

export const keypadsOf = (displayId: string): ListedKeys[] =>
  [...running.values()].filter(({ user }) => user.displayId === displayId).map(({ listed }) => listed);

/** For the sidebar. */
export function pressKey(id: unknown, given: unknown): void {
  const node = typeof id === "string" ? running.get(id) : undefined;
  if (!node) {
    throw refusal("LCD_BAD_OPTION", "id", id, {
      en: "the id of a keys node that is running",
      ru: "id запущенного узла кнопок",
    });
  }
  const key = toWord(given, keys);
  if (!key) throw refusal("LCD_BAD_VALUE", "key", given, oneOf(keys));
  node.send(key);
}
