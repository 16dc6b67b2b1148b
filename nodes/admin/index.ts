import type { NodeAPI } from "node-red";
import { Fields } from "../../lib/config/fields";
import { asLcdError } from "../../lib/errors";
import { core } from "../shared/core";
import { listDisplays } from "./displays";
import { packGlass } from "./pack-glass";
import type { Failure, Routes } from "./protocol";
import { showTestCard } from "./test-card";

type Bag = Record<string, unknown>;
type Reply<Route extends keyof Routes> = Routes[Route]["reply"] | Promise<Routes[Route]["reply"]>;

const bagOf = (value: unknown): Bag => (typeof value === "object" && value !== null ? { ...value } : {});

export function registerRoutes(RED: NodeAPI): void {
  /** `left` is aborted when the editor stops waiting. */
  function route<Route extends keyof Routes>(
    method: "get" | "post",
    name: Route,
    answer: (request: Bag, left: AbortSignal) => Reply<Route>,
  ): void {
    const guard = RED.auth.needsPermission(method === "get" ? "melt-lcd.read" : "melt-lcd.write");
    RED.httpAdmin[method](`/melt-lcd/${name}`, guard, async (request, response) => {
      const waiting = new AbortController();
      response.on("close", () => waiting.abort());
      try {
        response.json(await answer(bagOf(method === "get" ? request.query : request.body), waiting.signal));
      } catch (thrown) {
        const { code, message } = asLcdError(thrown);
        response.status(code === "LCD_INTERNAL" ? 500 : 400).json({ code, message } satisfies Failure);
      }
    });
  }

  route("get", "displays", ({ seen }) => listDisplays(RED, typeof seen === "string" ? seen.split(",") : []));

  route("post", "i2c-devices", ({ bus }) => {
    const fields = new Fields(() => bus, "LCD_BAD_CONFIG");
    const number = fields.integer("i2cBus", 0, 255);
    if (number === undefined) throw fields.refuse("i2cBus", "the N of /dev/i2c-N");
    return core().probeI2c(number);
  });

  route("post", "test-card", async ({ id, settings }, left) =>
    packGlass(await showTestCard(RED, id, settings === undefined ? undefined : bagOf(settings), left)),
  );

  // It touches no hardware, but it shares the image decoder with the running flows.
  route("post", "preview", async ({ display, image, options }) =>
    packGlass(await core().previewPicture(bagOf(display), image, bagOf(options))),
  );
}
