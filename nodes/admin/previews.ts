/** The routes that draw for the dialogs. They touch no hardware, but they share the processor with the running flows. */
import type { NodeAPI } from "node-red";
import type { Problem, Store, Surroundings } from "../../lib";
import { Fields, oneOf, type Settings, toWord } from "../../lib/config/fields";
import { deepestMenu } from "../../lib/config/items";
import { keys } from "../../lib/config/options";
import { refusal } from "../../lib/errors";
import { findDisplay } from "../display/registry";
import { core } from "../shared/core";
import { findStore } from "../shared/sensors";
import { runningNodes } from "./displays";
import type { ItemProblem } from "./protocol";
import { addRoute, failureOf, packGlass, settingsIn } from "./route";
const mostKeys = 1000;

const around = (display: Settings, cancel: AbortSignal): Surroundings => ({
  cancel,
  glyphs: findDisplay(display.id)?.display?.scene.glyphs,
});

const reported = ({ at, error }: Problem): ItemProblem => ({ ...failureOf(error), at, field: error.field });

/** Each of at most `most` parts has to pass `read`. */
function listOf<Part>(name: string, given: unknown, most: number, read: (part: unknown) => Part | undefined): Part[] {
  const parts = Array.isArray(given) && given.length <= most ? given.map(read) : given === undefined ? [] : [undefined];
  if (parts.every((part) => part !== undefined)) return parts;
  throw refusal("LCD_BAD_VALUE", name, given, {
    en: `a sound list of at most ${most}`,
    ru: `верный список не длиннее ${most}`,
  });
}

export function registerPreviews(RED: NodeAPI): void {
  /** `id` is the node's in the editor. Inside a subflow it runs under others. */
  function storeOf(id: unknown): Store | undefined {
    const running = ["screen", "menu", "alarms"].flatMap((name) => runningNodes(RED, `melt-lcd-${name}`));
    return findStore(running.find(({ configId }) => configId === id)?.id ?? "");
  }

  addRoute(RED, "icons", () =>
    core()
      .iconNames()
      .map((name) => ({ name, pattern: core().icon(name)?.pattern ?? [] })),
  );

  addRoute(RED, "recent", ({ id, locale }) =>
    core().offersOf(storeOf(id), typeof locale === "string" ? locale : undefined),
  );

  addRoute(RED, "preview", async ({ display, image, options }, cancel) =>
    packGlass(await core().previewNode("bitmap", settingsIn(display), image, settingsIn(options), { cancel })),
  );

  addRoute(RED, "sample", async (request, left) => {
    const [fields, display] = [new Fields((name) => request[name], "LCD_BAD_VALUE"), settingsIn(request.display)];
    const node = fields.word("node", ["print", "widget"]);
    if (!node) throw fields.refuse("node", oneOf(["print", "widget"]));
    return packGlass(
      await core().previewNode(node, display, request.value, settingsIn(request.settings), around(display, left)),
    );
  });

  addRoute(RED, "screen-preview", async ({ id, settings, ...request }, left) => {
    const display = settingsIn(request.display);
    const { glass, problems, ...rest } = await core().previewScreen(
      display,
      settingsIn(settings),
      storeOf(id),
      around(display, left),
    );
    return { ...rest, glass: packGlass(glass), problems: problems.map(reported) };
  });

  addRoute(RED, "alarms-preview", ({ id, settings, chosen, ...request }, left) => {
    const display = settingsIn(request.display);
    const { glass, problems } = core().previewAlarms(
      display,
      settingsIn(settings),
      chosen,
      storeOf(id),
      around(display, left),
    );
    return { glass: packGlass(glass), problems: problems.map(reported) };
  });

  addRoute(RED, "menu-preview", ({ settings, ...request }, left) => {
    const display = settingsIn(request.display);
    const from = listOf("from", request.from, deepestMenu, (index) =>
      Number.isInteger(index) ? Number(index) : undefined,
    );
    const pressed = listOf("keys", request.keys, mostKeys, (key) => toWord(key, keys));
    const { glass, problems, ...rest } = core().previewMenu(
      display,
      settingsIn(settings),
      from,
      pressed,
      around(display, left),
    );
    return { ...rest, glass: packGlass(glass), problems: problems.map(reported) };
  });
}
