import type { DisplayConfig } from ".";
import { takesContrastPwm } from "./models";
import { idleLevels, pinsOf } from "./pins";
import type { Wiring } from "./wire/wiring";

/** A simulated display has every optional wire. The emulator ignores their numbers, so those are made up. */
export function withSimulatedWires(config: DisplayConfig): DisplayConfig {
  const { model, wiring, backpack } = config;
  const { required, optional } = pinsOf(model, config.interface);
  const signals = [...required, ...optional];
  const pwm: Wiring["pwm"] = { ...wiring.pwm };
  // A light that is wired to a plain switch stays one, so that the simulation shows what the module will.
  const switched = wiring.gpio?.lines.Backlight !== undefined || backpack?.map.includes("Backlight");
  if (!switched && optional.includes("Backlight")) pwm.backlight ??= { chip: 0, channel: 0 };
  if (takesContrastPwm(model)) pwm.contrast ??= { chip: 0, channel: 1 };
  if (signals.length === 0) return { ...config, wiring: { ...wiring, pwm } };

  const lines = Object.fromEntries(signals.map((signal, line) => [signal, line]));
  const gpio = { driver: "auto", lines, idle: idleLevels(model.chip, config.backlightActiveLow) } as const;
  return { ...config, wiring: { ...wiring, gpio, pwm } };
}
