import { Options } from "../../commands/options";
import { type Settings, toNumber } from "../../config/fields";
import { readingRules } from "../../readings/options";

/** A value that shows what an item or a node with these settings will look like. */
export function sampleFor(kind: string, settings: Settings): unknown {
  if (kind === "qr") return "sample";
  if (kind === "picture")
    return Array.from({ length: 8 }, (_, y) =>
      Array.from({ length: 10 }, (_, x) => (((x >> 1) + (y >> 1)) % 2 ? "." : "#")).join(""),
    );
  if (kind === "shapes") return { type: "circle", x: 15, y: 15, radius: 12 };
  const options = new Options(settings, []);
  if (options.raw("time") !== undefined) return new Date();
  const [word] = readingRules.words(options)?.keys() ?? [];
  if (word !== undefined && kind !== "bar" && kind !== "chart") return word;
  const [min = 0, max = min + 100, factor = 1] = [settings.min, settings.max, settings.factor].map(toNumber);
  const at = (share: number): number => Number(((min + (max - min) * share) / (factor || 1)).toPrecision(6));
  if (kind === "chart")
    return Array.from({ length: 24 }, (_, index) => at(Math.round(50 + 40 * Math.sin(index / 2.5)) / 100));
  return at(kind === "bar" ? 0.6 : options.raw("decimals") === undefined ? 0.215 : 0.21537);
}
