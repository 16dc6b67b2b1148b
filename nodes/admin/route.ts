import type { NodeAPI } from "node-red";
import type { Settings } from "../../lib/config/fields";
import { asLcdError, type LcdError } from "../../lib/errors";
import type { Glass } from "../../lib/glass";
import { type Failure, type PackedGlass, readRoutes, type Routes } from "./protocol";

type Reply<Route extends keyof Routes> = Routes[Route]["reply"] | Promise<Routes[Route]["reply"]>;

export const settingsIn = (value: unknown): Settings =>
  typeof value === "object" && value !== null ? { ...value } : {};

export const failureOf = ({ code, message, wording }: LcdError): Failure => ({ code, message, wording });

/** `left` is aborted when the editor stops waiting. */
export function addRoute<Route extends keyof Routes>(
  RED: NodeAPI,
  name: Route,
  answer: (request: Settings, left: AbortSignal) => Reply<Route>,
): void {
  const reads = readRoutes.some((route) => route === name);
  const guard = RED.auth.needsPermission(reads ? "melt-lcd.read" : "melt-lcd.write");
  RED.httpAdmin[reads ? "get" : "post"](`/melt-lcd/${name}`, guard, async (request, response) => {
    const waiting = new AbortController();
    response.on("close", () => waiting.abort());
    try {
      response.json(await answer(settingsIn(reads ? request.query : request.body), waiting.signal));
    } catch (thrown) {
      const error = asLcdError(thrown);
      response.status(error.code === "LCD_INTERNAL" ? 500 : 400).json(failureOf(error));
    }
  });
}

export function packGlass(glass: Glass): PackedGlass {
  const bytes = Buffer.alloc(Math.ceil(glass.dots.length / 8));
  glass.dots.forEach((dot, index) => (bytes[index >> 3] = (bytes[index >> 3] ?? 0) | (dot << (index & 7))));
  return { ...glass, dots: bytes.toString("base64") };
}
