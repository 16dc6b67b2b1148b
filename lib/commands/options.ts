import { Fields, isBlank, type Settings, toWord } from "../config/fields";
import { pageSteps } from "../config/options";
import { mainPage } from "../drawing/scene/pages";
import { isTimePattern } from "../readings/time";

const gives = (source: Settings, name: string): boolean => Object.hasOwn(source, name) && !isBlank(source[name]);

/** Payloads often carry the time of their own making. In one, `time` is an option only if it is a pattern. */
export function optionsIn(payload: Settings): Settings {
  const { time } = payload;
  return time === undefined || (typeof time === "string" && !/\d/.test(time) && isTimePattern(time))
    ? payload
    : { ...payload, time: undefined };
}

/** A message's options. Each comes from the first source that gives it: the node's own settings, then the message's. */
export class Options extends Fields {
  constructor(
    private readonly settings: Settings,
    private readonly fromMessage: readonly Settings[] = [],
  ) {
    super((name) => {
      if (gives(settings, name)) return settings[name];
      for (const source of fromMessage) if (gives(source, name)) return source[name];
      return undefined;
    }, "LCD_BAD_OPTION");
  }

  /** Adds a source that only the node's settings outrank. */
  with(source: Settings): Options {
    return new Options(this.settings, [optionsIn(source), ...this.fromMessage]);
  }

  nodeSets(names: readonly string[]): boolean {
    return names.some((name) => gives(this.settings, name));
  }

  /** For options that belong together: the first source that gives any of them. */
  group(names: readonly string[]): Fields | undefined {
    const source = [this.settings, ...this.fromMessage].find((each) => names.some((name) => gives(each, name)));
    return source && new Options(source, []);
  }

  page(): string {
    const name = this.text("page", longestPageName) ?? mainPage;
    if (toWord(name, pageSteps))
      throw this.refuse("page", { en: "a name other than next and previous", ru: "любое имя, кроме next и previous" });
    return pageKey(name);
  }
}

export const longestPageName = 64;

export const pageKey = (name: string): string => name.trim().toLowerCase();
