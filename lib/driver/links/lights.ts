import type { PwmUse } from "../../config/wire/program";
import type { Wiring } from "../../config/wire/wiring";
import type { Pins } from "./link";
import type { Recorder } from "./recorder";

/** Sets a backlight and a contrast that are wired past the chip: to a pin, a backpack's bit or a PWM. */
export class Lights {
  private duties: Partial<Record<PwmUse, number>> = {};

  constructor(
    private readonly out: Recorder,
    private readonly switches: readonly Pins[],
    private readonly config: {
      wiring: Wiring;
      backlightActiveLow: boolean;
      contrastInverted: boolean;
      contrastRange: readonly [number, number];
    },
  ) {}

  /** Takes percentages. With `afresh`, it sends even the levels that it has sent before. */
  set(backlight: number, contrast: number, afresh: boolean): void {
    if (afresh) this.duties = {};
    for (const pins of this.switches) pins.setLight(backlight > 0);
    this.setPwm("backlight", backlight, this.config.backlightActiveLow);
    this.setPwm("contrast", contrast, this.config.contrastInverted, this.config.contrastRange);
  }

  private setPwm(
    use: PwmUse,
    percent: number,
    inverted: boolean,
    [from, to]: readonly [number, number] = [0, 100],
  ): void {
    const duty = (from + ((to - from) * (inverted ? 100 - percent : percent)) / 100) / 100;
    if (!this.config.wiring.pwm[use] || duty === this.duties[use]) return;
    this.duties[use] = duty;
    this.out.add({ op: "pwm", use, duty });
  }
}
