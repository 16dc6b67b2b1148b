import { type DisplayConfig, readDisplayConfig } from "../../../lib/config";
import { asLcdError } from "../../../lib/errors";
import { explain } from "../../editor/messages";
import { isEnv, isTrue, known, type Problems, type Settings } from "../../editor/settings";

/** Fields that mean nothing without another, and so cannot be checked while that one is blank or in a variable. */
type Dependants = Record<string, readonly string[]>;

/** The runtime's reader stops at the first wrong field, so each is set aside in turn to find the next. */
export function readAll<Config>(
  read: (settings: Settings) => Config,
  settings: Settings,
  dependants: Dependants,
): { config?: Config; problems: Problems } {
  const given = known(settings);
  const setAside = (field: string): void => {
    for (const each of [field, ...(dependants[field] ?? [])]) given[each] = undefined;
  };
  for (const field of Object.keys(dependants)) if (isEnv(settings[field])) setAside(field);
  const problems: Problems = {};
  for (;;) {
    try {
      return { config: read(given), problems };
    } catch (thrown) {
      const error = asLcdError(thrown);
      if (error.field === undefined || error.field in problems) return { problems };
      problems[error.field] = explain(error);
      setAside(error.field);
    }
  }
}

export const readDisplay = (settings: Settings): { config?: DisplayConfig; problems: Problems } =>
  readAll(
    readDisplayConfig,
    { ...settings, simulate: true },
    { model: ["interface"], backpackMap: ["backpack"], rows: ["cols"] },
  );

export const mayBeSimulated = ({ simulate }: Settings): boolean => isTrue(simulate) || isEnv(simulate);
