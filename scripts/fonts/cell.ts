import { icon } from "../../lib/drawing/text/icons";
import { miscFixed } from "./bdf";
import { sheet, withTwins } from "./drawn";
import type { Glyphs, Rows } from "./repertoire";

/** The characters that are drawn as each icon. */
const pictured = {
  up: "↑",
  down: "↓",
  left: "←",
  right: "→",
  "up-right": "↗",
  "down-right": "↘",
  enter: "↵",
  battery: "🔋",
  "battery-1": "🪫",
  "signal-3": "📶",
  signal: "📡",
  wifi: "🛜",
  bell: "🔔🛎🚨",
  lock: "🔒🔐",
  unlock: "🔓",
  key: "🔑🗝",
  tick: "✓☑",
  cross: "✗✘✕✖❌❎",
  warning: "⚠",
  thermometer: "🌡",
  drop: "💧💦",
  fan: "🌀",
  flame: "🔥",
  snowflake: "❄❅❆",
  sun: "☀☼🌞🔆",
  moon: "☾🌙🌜",
  cloud: "☁⛅🌥",
  rain: "🌧🌦☔",
  leaf: "🍃🌿🌱",
  clock: "⏰⏱⏲⌚🕐🕒",
  hourglass: "⌛⏳",
  heart: "♥💓💖💗💙💚💛💜🖤🧡",
  star: "★⭐🌟",
  power: "⏻",
  plug: "🔌",
  bolt: "⚡",
  bulb: "💡",
  home: "🏠🏡",
  door: "🚪",
  person: "👤🧍🚶",
  pause: "⏸",
  stop: "⏹",
  speaker: "🔈🔉🔊",
  mail: "✉📧📩",
  smile: "☺🙂😀😃😊",
  sad: "☹🙁😞😢",
};

function emoji(): [string, Rows][] {
  return Object.entries(pictured).flatMap(([name, chars]) => {
    const pattern = icon(name)?.pattern;
    if (!pattern) throw new Error(`There is no icon named ${name}.`);
    return Array.from(chars, (char): [string, Rows] => [char, pattern]);
  });
}

/** Nothing where the parts are missing or would overlap. */
function accented(char: string, letters: Glyphs, parts: Glyphs): Rows | undefined {
  const [letter = "", mark, ...more] = char.normalize("NFD");
  const accent = mark && more.length === 0 && parts.get(`◌${mark}`);
  if (!accent) return undefined;
  const above = accent[0] !== 0;
  const body = (above && parts.get(letter)) || letters.get(letter);
  if (!body || (above ? body.slice(0, 2) : body.slice(7)).some(Boolean)) return undefined;
  return body.map((row, y) => row | (accent[y] ?? 0));
}

/** Our drawings, then accented letters made of them, and misc-fixed's narrower 5x8 for the rest. */
export function cellFont(): Glyphs {
  const drawn = withTwins(new Map([...emoji(), ...sheet("cell")]));
  const parts = withTwins(sheet("cell-accents"));
  const glyphs = miscFixed("5x8");
  for (const [char, rows] of glyphs) glyphs.set(char, accented(char, drawn, parts) ?? rows);
  return withTwins(new Map([...glyphs, ...drawn]));
}
