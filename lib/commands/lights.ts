import { clamp } from "../drawing/scene/box";
import { shortText } from "../readings/values";
import type { Command } from "./command";
import { backlightStep, contrastLevels, readBacklight, readContrast } from "./levels";

export const backlight: Command = (given, options, { config }) => {
  const percent = readBacklight(shortText(given));
  const timeout = options.seconds("timeout");
  const step = backlightStep(config);

  return (scene, now) => {
    const { lit } = scene.backlight;
    const wanted = percent !== "toggle" ? percent : scene.backlightAt(now) > 0 ? 0 : lit;
    const level = wanted === 0 ? 0 : Math.max(Math.round(wanted / step), 1) * step;
    const timeoutMs = timeout && level ? timeout * 1000 : Infinity;
    scene.backlight = { level, lit: level || lit, timeoutMs, until: now + timeoutMs };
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
