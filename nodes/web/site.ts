import type { Request, Response } from "express";
import { oneOf, toWord } from "../../lib/config/fields";
import { keys } from "../../lib/config/options";
import { asLcdError, badValue, LcdError, type Wording } from "../../lib/errors";
import { loadLate } from "../../lib/load-late";
import { failureOf, settingsIn } from "../admin/route";
import type { DisplayUser } from "../shared/display-user";
import { operateAndSend } from "../shared/operate";
import { Mirror } from "./mirror";

/** The build makes it, with the policy that allows just its own script and style. */
const page = loadLate(__filename, "./page.json") as () => { html: string; policy: string };

const mostKeysPerSecond = 30;
const mostBodyBytes = 1024;

const headers = {
  // A sandboxed iframe, as in Home Assistant, has no origin. This opens nothing to those who lack the secret.
  "Access-Control-Allow-Origin": "*",
  "Access-Control-Allow-Headers": "Content-Type",
  "Cache-Control": "no-store",
  "Content-Security-Policy": "default-src 'none'",
  "Referrer-Policy": "no-referrer",
  "X-Content-Type-Options": "nosniff",
  "X-Robots-Tag": "noindex",
};

const refusals = {
  403: {
    en: "This link only looks: its node has keys off.",
    ru: "По этой ссылке можно только смотреть: кнопки выключены.",
  },
  413: { en: "The body is over 1 kB.", ru: "Тело запроса больше 1 кБ." },
  415: { en: "Send the key as application/json.", ru: "Отправьте нажатие как application/json." },
  429: { en: "More than 30 keys in a second.", ru: "Больше 30 нажатий в секунду." },
} satisfies Record<number, Wording>;

function refuse(response: Response, status: keyof typeof refusals): Response {
  const code = status === 413 || status === 429 ? "LCD_LIMIT" : "LCD_BAD_VALUE";
  return response.status(status).json(failureOf(new LcdError(code, refusals[status])));
}

/** Gives `undefined` for a body that is too large. */
async function bodyOf(request: Request): Promise<string | undefined> {
  if (Number(request.headers["content-length"]) > mostBodyBytes) return undefined;
  // Where the editor has the same root, its own parser has read the body already.
  const source = request.readableEnded
    ? [JSON.stringify(request.body ?? {})]
    : request.iterator({ destroyOnReturn: false });
  let body = "";
  for await (const chunk of source) {
    body += String(chunk);
    if (Buffer.byteLength(body) > mostBodyBytes) return undefined;
  }
  return body;
}

function keyIn(body: string): unknown {
  try {
    return settingsIn(JSON.parse(body)).key;
  } catch {
    return undefined;
  }
}

/** What one node serves below its secret. */
export class Site {
  private readonly mirror: Mirror;
  /** When the last keys came, oldest first. */
  private readonly keyTimes: number[] = [];
  private isClosed = false;

  constructor(
    readonly user: DisplayUser,
    private readonly hasKeys: boolean,
    name: () => string,
  ) {
    this.mirror = new Mirror(user.displayId, () => ({ name: name(), keys: hasKeys }));
  }

  /** `path` is what follows the secret. Never rejects. */
  async serve(path: string, request: Request, response: Response): Promise<void> {
    response.set(headers);
    try {
      const route = `${request.method === "HEAD" ? "GET" : request.method} ${path}`;
      // The page's own requests are relative, so it needs the last slash.
      if (route === "GET ") response.redirect(`.${request.path}/`);
      else if (route === "GET /") response.set("Content-Security-Policy", page().policy).type("html").end(page().html);
      else if (route === "GET /view") this.view(request, response);
      else if (route === "GET /glass.png") await this.picture(response);
      else if (route === "POST /key") await this.press(request, response);
      else response.sendStatus(route === "OPTIONS /key" ? 204 : 404);
    } catch (thrown) {
      // A display's own error can name devices and pins, which are not for everyone who has the link.
      if (!response.headersSent) response.status(503).json({ code: asLcdError(thrown).code });
    }
  }

  close(): void {
    this.isClosed = true;
    this.mirror.close();
  }

  private view({ query: { seen, browser } }: Request, response: Response): void {
    const text = (value: unknown): string => (typeof value === "string" ? value : "");
    const stop = this.mirror.wait(text(seen), text(browser), (reply) =>
      response.type("json").end(JSON.stringify(reply)),
    );
    response.on("close", stop);
  }

  private async picture(response: Response): Promise<void> {
    const { png } = (await this.user.display().send("control", "snapshot")) as { png: Buffer };
    response.type("png").end(png);
  }

  private async press(request: Request, response: Response): Promise<Response> {
    if (!this.hasKeys) return refuse(response, 403);
    const body = await bodyOf(request);
    if (body === undefined) return refuse(response.set("Connection", "close"), 413);
    // A deploy may have ended this link while the body was on its way.
    if (this.isClosed) return response.sendStatus(404);
    if (request.is("json") === false) return refuse(response, 415);
    const given = keyIn(body);
    const key = toWord(given, keys);
    if (!key) return response.status(400).json(failureOf(badValue(given, oneOf(keys), "key")));

    const now = performance.now();
    if (now - (this.keyTimes.at(-mostKeysPerSecond) ?? -Infinity) < 1000) return refuse(response, 429);
    if (this.keyTimes.push(now) > mostKeysPerSecond) this.keyTimes.shift();
    // This throws if there is no display to work.
    this.user.display();
    operateAndSend(this.user, key);
    return response.sendStatus(204);
  }
}
