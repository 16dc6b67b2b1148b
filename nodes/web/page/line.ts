/** The page's requests to Node-RED. */
import type { Key } from "../../../lib/config/options";
import { holdMs, type PageView, type ViewReply } from "../protocol";

/** Why the page cannot tell what the glass shows. */
export type Trouble = "connecting" | "lost" | "noLink";

/** The least time from the start of one request to the next. */
const gapMs = { changed: 100, unchanged: 200, failed: 1000, key: 50 };

/** With no answer for this long, Node-RED is lost. */
const silenceMs = 4700;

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
  setTimeout(() => stop.abort(), silenceMs);
  return fetch(location.origin + location.pathname + path, { ...options, cache: "no-store", signal: stop.signal });
}

async function askForView(seen: string, stop: AbortController): Promise<ViewReply | Trouble> {
  try {
    const response = await ask(`view?seen=${seen}&browser=${browserId()}`, {}, stop);
    if (response.ok) return (await response.json()) as ViewReply;
    return response.status === 404 ? "noLink" : "lost";
  } catch {
    return "lost";
  }
}

/** Older browsers have none, and some deny it to a sandboxed iframe. */
function openChannel(): BroadcastChannel | undefined {
  try {
    return new BroadcastChannel(location.pathname);
  } catch {
    return undefined;
  }
}

/**
 * Calls `show` with each new view, or with the reason why there is none. It asks only while the page is in sight.
 * Where a browser shows one link several times, the oldest page asks and passes each answer on to the others.
 */
export function follow(show: (news: PageView | Trouble) => void): void {
  const channel = openChannel();
  const born = Date.now() + Math.random();
  let latest: ViewReply | undefined;
  /** Blank when it takes over from another page: waiting for a change as well would outlast `silenceMs`. */
  let seen = "";
  let request = new AbortController();
  let quietUntil = 0;
  let watchdog: number | undefined;
  let isRunning = false;

  function take(news: ViewReply | Trouble): void {
    clearTimeout(watchdog);
    if (typeof news === "string") {
      latest = undefined;
      show(news);
      return;
    }
    watchdog = window.setTimeout(() => take("lost"), silenceMs);
    if (!news.view || news.stamp === latest?.stamp) return;
    latest = news;
    show(news.view);
  }

  /** Returns the least time from its start to that of the next. */
  async function askOnce(): Promise<number> {
    const mine = (request = new AbortController());
    const reply = await askForView(seen, mine);
    if (mine !== request) return 0;
    take(reply);
    seen = latest?.stamp ?? "";
    if (typeof reply === "string") return gapMs.failed;
    channel?.postMessage({ born, latest });
    return reply.view ? gapMs.changed : gapMs.unchanged;
  }

  function dropRequest(): void {
    seen = "";
    request.abort();
    request = new AbortController();
  }

  async function restart(): Promise<void> {
    dropRequest();
    quietUntil = 0;
    // When the page comes back into sight, what it showed before is old.
    take("connecting");
    if (document.hidden) channel?.postMessage({ born });
    if (isRunning) return;
    for (isRunning = true; !document.hidden;) {
      const started = performance.now();
      const gap = started < quietUntil ? gapMs.changed : await askOnce();
      await sleep(started + gap - performance.now());
    }
    isRunning = false;
  }

  // A message with no view says that its page has stopped asking.
  channel?.addEventListener("message", ({ data }: MessageEvent<{ born: number; latest?: ViewReply }>) => {
    if (document.hidden || data.born > born) return;
    quietUntil = data.latest ? performance.now() + holdMs + 500 : 0;
    if (!data.latest) return;
    dropRequest();
    take(data.latest);
  });
  document.addEventListener("visibilitychange", () => void restart());
  void restart();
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
