import type { NodeStatus } from "node-red";
import type { Display, DisplayConfig, Scene } from "../../lib";
import type { Settings } from "../../lib/config/fields";
import { asLcdError, describe, type LcdError, sentences, type Wording } from "../../lib/errors";
import { core } from "../shared/core";
import { statusOfFailure, statusOfState } from "../shared/status";

const offline = { en: "Offline, and retrying.", ru: "Нет связи, попытки продолжаются." };

/** What a display node stands for. It outlives the node, which every full deploy makes anew. */
export class KeptDisplay {
  /** It has either a display, or the reason why its settings make none. */
  display: Display | undefined;
  failure: LcdError | undefined;
  /** Writes to the log in its node's name. Missing while a deploy has closed the node. */
  log: ((wording: Wording) => void) | undefined;
  private wanted: { config: DisplayConfig; name: string } | undefined;
  private scene: Scene | undefined;
  private logged: LcdError | undefined;
  /** Resolves when the displays that it had before have closed. */
  private earlier: Promise<unknown> = Promise.resolve();

  /** `changed` is called whenever the display or the status may have. */
  constructor(private readonly changed: () => void) {}

  get status(): NodeStatus {
    return this.failure ? statusOfFailure(this.failure) : statusOfState(this.display?.state ?? { kind: "closed" });
  }

  /** Keeps the connection if the settings allow, and the scene if the model does. */
  configure(settings: Settings): void {
    this.wanted = undefined;
    try {
      const config = core().readDisplayConfig(settings);
      this.wanted = { config, name: describe(settings.name || config.model.name) };
      if (this.display?.adopt(config, this.wanted.name)) return;
    } catch (error) {
      this.failure = asLcdError(error);
    }
    const handedOver = this.display?.handOver(() => this.display !== undefined);
    this.earlier = Promise.all([this.earlier, handedOver]).then(() => undefined);
    this.display = undefined;
    this.open();
    this.changed();
  }

  /** Tries again, if all that it lacked was a pin or an address that another display had. */
  retry(): void {
    if (this.failure?.code !== "LCD_IN_USE") return;
    this.open();
    this.changed();
  }

  logFailure(): void {
    if (this.failure && this.failure !== this.logged) this.log?.(this.failure.wording);
    this.logged = this.failure;
  }

  keepOnly(authors: ReadonlySet<string>): void {
    if (this.display) this.display.keepOnly(authors);
    else this.scene?.keepOnly(authors);
  }

  async close(): Promise<void> {
    this.wanted = this.scene = undefined;
    await Promise.all([this.earlier, this.display?.close()]);
  }

  private open(): void {
    if (!this.wanted) return;
    const { config, name } = this.wanted;
    try {
      const display: Display = new (core().Display)(config, name, {
        scene: this.scene?.suits(config.model) ? this.scene : undefined,
        onState: (state, before) => {
          if (display !== this.display) return;
          if (state.error && !before.error) this.log?.(sentences(offline, state.error.wording));
          this.changed();
        },
      });
      Object.assign(this, { display, scene: display.scene, failure: undefined });
    } catch (error) {
      this.failure = asLcdError(error);
    }
  }
}
