import { type Drawing, widgets } from "../../../commands";
import { letteringFields, placeFields } from "../../../config";
import { optionsAbout, showsSeconds } from "../../../readings";
import type { ScreenKind } from "./kind";
import { reading, readingView } from "./reading";

export const clock: ScreenKind = {
  ...reading,
  fields: [...placeFields, ...optionsAbout("label", "moment"), "locale", ...letteringFields],
  role: "corner",
  view(item) {
    const { settings, asked, geometry, readingOptions } = item;
    const { time = "HH:mm" } = readingOptions;
    const isBig = (asked.height ?? 0) >= 2 * geometry.cell.height && !("font" in settings || "scale" in settings);
    const view = readingView(item, { time });
    const draw = (value: unknown): Drawing =>
      isBig
        ? widgets.big(value, { ...item, readingOptions: { ...readingOptions, time } })
        : (view.draw(value) as Drawing);
    const periodMs = showsSeconds(time) ? 1000 : 60_000;
    return {
      draw,
      live: (page, glyphs, now) => draw(new Date())(page, glyphs, now),
      paceAt: (now) => ({ tick: Math.floor(Date.now() / periodMs), until: now + periodMs - (Date.now() % periodMs) }),
    };
  },
};
