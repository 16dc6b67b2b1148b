import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import type { NodeAPI } from "node-red";
import type { Display } from "../../lib";
import type { Settings } from "../../lib/config/fields";
import { testCardMs } from "../../lib/config/options";
import { LcdError } from "../../lib/errors";
import type { Glass } from "../../lib/glass";
import { core } from "../shared/core";
import { runningDisplay } from "./displays";

async function cardOn(display: Display): Promise<Glass> {
  await display.send("control", "test");
  return display.glass();
}

/**
 * Shows the card on the deployed display if `settings` are its own, or else on one that is opened for the purpose.
 * That one holds its pins until the card is over or the editor has left, which is before it can deploy.
 */
export async function showTestCard(
  RED: NodeAPI,
  id: unknown,
  settings: Settings | undefined,
  left: AbortSignal,
): Promise<Glass> {
  const { Display, readDisplayConfig } = core();
  const { display: deployed, failure } = runningDisplay(RED, id) ?? {};
  const config = settings && readDisplayConfig(settings);
  if (deployed && (!config || isDeepStrictEqual(config, deployed.config))) return cardOn(deployed);
  const en = "This display is not running. Deploy it first.";
  const ru = "Этот дисплей не запущен. Сначала разверните поток.";
  if (!config) throw failure ?? new LcdError("LCD_NO_DISPLAY", { en, ru });

  const display = new Display(config, '"test card"');
  try {
    const glass = await cardOn(display);
    if (!config.simulate) await sleep(testCardMs, undefined, { signal: left }).catch(() => undefined);
    return glass;
  } finally {
    await display.close();
  }
}
