import { type DisplayConfig, readDisplayConfig } from "../../lib/config";
import { withSimulatedWires } from "../../lib/config/simulated";
import { asLcdError } from "../../lib/errors";
import { explain, inOurLanguage } from "./messages";
import { displayOf, isEnv, type Problems, type Settings, valueOf, valueTypeOf } from "./settings";

/** Nothing if the display has faults of its own, or settings that only the runtime knows. */
function configOf(settings: Settings): DisplayConfig | undefined {
  const display = displayOf(settings);
  try {
    const config = display && readDisplayConfig(display);
    return config?.simulate ? withSimulatedWires(config) : config;
  } catch {
    return undefined;
  }
}

/** Finds a fixed level that is wrong, and a display that has no wire for it. Both functions throw as the runtime's do. */
export const lightFaults =
  (readLevel: (value: unknown) => unknown, requireWired: (config: DisplayConfig) => unknown) =>
  (settings: Settings): Problems => {
    const config = configOf(settings);
    try {
      if (["str", "num"].includes(valueTypeOf(settings)) && !isEnv(settings.value)) readLevel(valueOf(settings));
      if (config) requireWired(config);
      return {};
    } catch (thrown) {
      const error = asLcdError(thrown);
      return { value: error.allowed ? explain(error) : inOurLanguage(error.wording) };
    }
  };
