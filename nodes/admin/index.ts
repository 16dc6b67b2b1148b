import type { NodeAPI } from "node-red";
import { Fields } from "../../lib/config/fields";
import { pressKey } from "../keys/runtime";
import { core } from "../shared/core";
import { listDisplays } from "./displays";
import { registerPreviews } from "./previews";
import type { Routes } from "./protocol";
import { addRoute, packGlass, settingsIn } from "./route";
import { showTestCard } from "./test-card";

export function registerRoutes(RED: NodeAPI): void {
  addRoute(RED, "displays", ({ seen }) => listDisplays(RED, typeof seen === "string" ? seen.split(",") : []));

  addRoute(RED, "i2c-devices", ({ bus }) => {
    const fields = new Fields(() => bus, "LCD_BAD_CONFIG");
    const number = fields.integer("i2cBus", 0, 255);
    if (number === undefined) throw fields.refuse("i2cBus", { en: "the N of /dev/i2c-N", ru: "число N из /dev/i2c-N" });
    return core().probeI2c(number);
  });

  addRoute(RED, "test-card", async ({ id, settings }, left) =>
    packGlass(await showTestCard(RED, id, settings === undefined ? undefined : settingsIn(settings), left)),
  );

  addRoute(RED, "press", ({ id, key }) => {
    pressKey(id, key);
    return {};
  });

  addRoute(RED, "stores", () => listStores(RED.settings.contextStorage));

  registerPreviews(RED);
}

/** `contextStorage` is that of Node-RED's settings, where a store may also be the name of another. */
export function listStores(contextStorage: unknown): Routes["stores"]["reply"] {
  const { default: usual, ...named } = settingsIn(contextStorage);
  const all = Object.entries(usual === undefined || typeof usual === "string" ? named : { default: usual, ...named });
  const stores = all
    .toSorted(([a], [b]) => Number(b === usual) - Number(a === usual))
    .map(([name, store]) => ({ name, survivesRestart: settingsIn(store).module !== "memory" }));
  return stores.length > 0 ? stores : [{ name: "memory", survivesRestart: false }];
}
