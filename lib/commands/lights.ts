import type { DisplayConfig } from "../config";
import { clamp } from "../drawing/scene/box";
import { shortText } from "../readings/values";
import type { Command } from "./command";
import { backlightStep, contrastLevels, readBacklight, readContrast } from "./levels";

/** Of the levels that the wiring has. Only 0 gives no light at all. */
const nearestLevel = (percent: number, step: number): number =>
  percent === 0 ? 0 : Math.max(Math.round(percent / step), 1) * step;

/** Nothing if the light never idles. One that is not wired cannot, or a key would be lost on waking it. */
export function idleLevelOf(config: DisplayConfig): number | undefined {
  try {
    return config.idleSeconds > 0 ? nearestLevel(config.idleLevel, backlightStep(config)) : undefined;
  } catch {
    return undefined;
  }
}

export const backlight: Command = (given, options, { config }) => {
  const percent = readBacklight(shortText(given));
  const timeout = options.seconds("timeout");
  const step = backlightStep(config);

  return (scene, now) => {
    const { light } = scene;
    const level = nearestLevel(percent !== "toggle" ? percent : light.at(now) > 0 ? 0 : light.lastLit, step);
    light.set(level, timeout && level ? timeout * 1000 : Infinity, now);
    scene.own("timeout", () => (light.timeoutMs = Infinity));
    return undefined;
  };
};

export const contrast: Command = (given, _, { config }) => {
  const percent = readContrast(shortText(given));
  const { step, lowest, nudge } = contrastLevels(config);

  return (scene) => {
    const wanted = typeof percent === "number" ? percent : scene.contrast + (percent === "up" ? nudge : -nudge);
    scene.contrast = clamp(Math.round(wanted / step) * step, lowest, 100);
    return undefined;
  };
};
