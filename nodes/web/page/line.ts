/** The page's requests to Node-RED. */
import type { Key } from "../../../lib/config/options";
import { holdMs, type PageView, type ViewReply } from "../protocol";

/** Why the page cannot tell what the glass shows. */
export type Trouble = "connecting" | "lost" | "noLink";

/** The least time from the start of one request to the next. */
const gapMs = { changed: 100, unchanged: 200, failed: 1000, key: 50 };

const sleep = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

/** The same for all pages in this browser, whose waiting requests the runtime counts together. */
function browserId(): string {
  const fresh = Math.random().toString(36).slice(2);
  try {
    const id = localStorage.getItem("melt-lcd-browser") ?? fresh;
    localStorage.setItem("melt-lcd-browser", id);
    return id;
  } catch {
    // A browser may deny storage to an iframe.
    return fresh;
  }
}

/** A link may have a user and a password in it, and `fetch` refuses such an address. */
function ask(path: string, options: RequestInit = {}, stop = new AbortController()): Promise<Response> {
  setTimeout(() => stop.abort(), 2 * holdMs);
  return fetch(location.origin + location.pathname + path, { ...options, cache: "no-store", signal: stop.signal });
}

/** Calls `show` with each new view, or with the reason why there is none. It asks only while the page is in sight. */
export function follow(show: (news: PageView | Trouble) => void): void {
  let current = new AbortController();

  async function run(signal: AbortSignal): Promise<void> {
    let seen = "";
    while (!signal.aborted) {
      const [started, stop] = [performance.now(), new AbortController()];
      signal.onabort = () => stop.abort();
      const reply = await ask(`view?seen=${seen}&browser=${browserId()}`, {}, stop)
        .then(async (response): Promise<ViewReply | Trouble> => {
          if (response.ok) return (await response.json()) as ViewReply;
          return response.status === 404 ? "noLink" : "lost";
        })
        .catch((): Trouble => "lost");
      if (signal.aborted as boolean) return;
      const [news, stamp] = typeof reply === "string" ? [reply, ""] : [reply.view, reply.stamp];
      seen = stamp;
      if (news) show(news);
      await sleep(started + gapMs[!stamp ? "failed" : news ? "changed" : "unchanged"] - performance.now());
    }
  }

  const restart = (): void => {
    current.abort();
    current = new AbortController();
    // When the page comes back into sight, what it showed before is old.
    show("connecting");
    if (!document.hidden) void run(current.signal);
  };
  document.addEventListener("visibilitychange", restart);
  restart();
}

/** Sends keys one at a time, as two requests could overtake each other. */
export class KeySender {
  private sent = Promise.resolve(true);
  private count = 0;

  constructor(private readonly report: (wasTaken: boolean) => void) {}

  get isBusy(): boolean {
    return this.count > 0;
  }

  send(key: Key): void {
    const options = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify({ key }) };
    if (this.count++ === 0) this.sent = Promise.resolve(true);
    this.sent = this.sent.then(async (mayGo) => {
      // After a lost "down", the "enter" behind it would commit the wrong thing.
      const [response] = mayGo ? await Promise.all([ask("key", options).catch(() => null), sleep(gapMs.key)]) : [];
      const wasTaken = response?.ok === true;
      this.count--;
      this.report(wasTaken);
      return wasTaken;
    });
  }
}
