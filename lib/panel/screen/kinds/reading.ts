import { Options, printed, readFormat } from "../../../commands";
import { letteringFields, type Settings } from "../../../config";
import { badValue } from "../../../errors";
import { optionsAbout, readingRules } from "../../../readings";
import { isList } from "../../../readings/values";
import { type ItemSetup, type ScreenKind, sourceFields, valueAlong, type View } from "./kind";

export const reading: ScreenKind = {
  fields: [
    ...sourceFields,
    ...optionsAbout("label", "figure", "moment"),
    "summary",
    "spanSeconds",
    ...letteringFields,
    "encoding",
  ],
  takesNumbers: true,
  usualSize: (options, asked, geometry) => ({ height: readFormat(options, geometry, asked, "clip").lineHeight }),
  sample: sampleReading,
  view: readingView,
};

export function sampleReading(options: Options): unknown {
  if (options.raw("time") !== undefined) return new Date();
  const [word] = readingRules.words.read(options)?.keys() ?? [];
  return word ?? valueAlong(options, options.raw("decimals") === undefined ? 0.215 : 0.21537);
}

export function readingView({ settings, asked, place, target }: ItemSetup, usual: Settings = {}): View {
  const isJoined = (asked.by === "cell" || asked.by === "dots") && asked.width === undefined;
  // Any one of the reading options makes a missing value show as dashes. Growing stale is the item's business.
  const options = new Options({
    locale: "en",
    ...(isJoined && { align: "left" }),
    ...usual,
    ...settings,
    staleSeconds: "",
  });
  return {
    draw(value) {
      if (!isList(value)) return printed(value, options, target, place, "replace");
      throw badValue(value, {
        en: "one value. Choose it with a path such as payload[0]",
        ru: "одно значение. Выберите его путём вида payload[0]",
      });
    },
  };
}
