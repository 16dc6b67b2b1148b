import { existsSync, writeFileSync } from "node:fs";
import type { PwmChannel } from "../../../config/wire/wiring";
import { explaining } from "./failures";
import { readAttribute, waitUntilWritable } from "./sysfs";

/** 10 kHz: no flicker, easy to filter, and slow enough for any transistor. Some chips share it between channels. */
const periodNs = 100_000;

/** A kernel PWM channel. It is never unexported, as that would put out the light despite `onClose: keep`. */
export class Pwm {
  private readonly folder: string;

  constructor({ chip, channel }: PwmChannel) {
    const chipFolder = `/sys/class/pwm/pwmchip${chip}`;
    this.folder = `${chipFolder}/pwm${channel}`;
    explaining("pwm", this.folder, () => {
      if (!existsSync(this.folder)) writeFileSync(`${chipFolder}/export`, String(channel));
      waitUntilWritable(["period", "duty_cycle", "enable"].map((name) => `${this.folder}/${name}`));
    });
  }

  set(duty: number): void {
    explaining("pwm", this.folder, () => {
      // The kernel refuses a period that is shorter than the duty cycle, and any duty cycle while there is no period.
      if (Number(this.read("duty_cycle")) > periodNs) this.write("duty_cycle", 0);
      this.write("period", periodNs);
      // Some chips start out inversed, and not all of those can be changed.
      this.write("duty_cycle", Math.round(periodNs * (this.read("polarity") === "inversed" ? 1 - duty : duty)));
      this.write("enable", 1);
    });
  }

  private read(name: string): string {
    return readAttribute(`${this.folder}/${name}`);
  }

  private write(name: string, value: number): void {
    if (this.read(name) !== String(value)) writeFileSync(`${this.folder}/${name}`, String(value));
  }
}
