import type { Settings } from "../../config";
import type { Glass } from "../../glass";
import { missingReading } from "../../readings";
import { Noted } from "../../readings/noted";
import { Store } from "../../readings/store";
import { Preview, type Surroundings } from "../preview";
import type { Problem } from "../problems";
import { Alarms } from "./alarms";
import { Ledger } from "./ledger";
import { showAlarms } from "./view";

/** The card of one item, as it would look if it were raised now. Its value is the last that came, or else its limit. */
export function previewAlarms(
  display: Settings,
  settings: Settings,
  chosen: unknown,
  deployed: Store | undefined,
  around: Surroundings = {},
): { glass: Glass; problems: Problem[] } {
  const preview = new Preview(display, around);
  const { scene, now } = preview;
  const alarms = new Alarms(settings, deployed?.copy() ?? new Store(), new Ledger(undefined, now), now);
  if (alarms.faults[0]) throw alarms.faults[0];
  const rule = alarms.rules.find(({ index }) => index === chosen);
  if (rule) {
    const { watch, limit, label } = rule;
    const sample = typeof limit === "number" ? limit / (watch.options.factor ?? 1) : limit;
    const value = rule.kind.compares === "numbers" ? (watch.valueAt(now) ?? sample) : sample;
    Object.assign(watch, { noted: Object.assign(new Noted(), { value, at: now }), isRefused: false });
    alarms.ledger.alarms.set(label, {
      stands: true,
      isAcknowledged: false,
      began: { wall: Date.now() },
      figure: missingReading(watch.options),
    });
    showAlarms(scene, alarms, () => undefined);
  }
  return { glass: preview.glass(), problems: alarms.problems };
}
