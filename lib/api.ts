import type * as api from "./api-types";
import type { CommandName } from "./commands/names";
import { readDisplayConfig } from "./config";
import { Display } from "./display/display";
import type { ReadingName } from "./readings/options";

/** The compiler refuses this while the published types lack an option of readings. */
true satisfies ReadingName extends keyof api.ReadingOptions ? true : false;

export type * from "./api-types";

/** Takes the fields of the `melt-lcd-display` node. Throws if one is wrong; a module that is absent is waited for. */
export function openDisplay(settings: api.DisplaySettings = {}): api.Lcd {
  const config = readDisplayConfig({ ...settings });
  const display = new Display(config, config.model.name);
  const method = (command: CommandName) => async (value?: unknown, options?: object) => {
    await display.send(command, value, options);
  };
  return {
    print: method("print"),
    clear: (options) => method("clear")(undefined, options),
    cursor: method("cursor"),
    defchar: method("defchar"),
    bitmap: method("bitmap"),
    backlight: method("backlight"),
    contrast: method("contrast"),
    control: method("control"),
    widget: method("widget"),
    page: method("page"),
    snapshot: () => display.send("control", "snapshot") as Promise<api.Snapshot>,
    verify: () => display.send("control", "verify") as Promise<api.Verdict>,
    close: () => display.close(),
  };
}
