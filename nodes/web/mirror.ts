import { createHash } from "node:crypto";
import type { Display } from "../../lib";
import { packGlass } from "../admin/route";
import { findDisplay } from "../display/registry";
import { holdMs, type PageView, type ViewReply } from "./protocol";

const checkMs = 100;
/** A browser opens six requests to a host at most. Its other pages are answered at once, to leave room for keys. */
const mostHeldPerBrowser = 3;

interface Waiter {
  mirror: Mirror;
  browser: string;
  seen: string;
  until: number;
  answer: (reply: ViewReply) => void;
}

/** Of all nodes, as a browser counts its requests by the host. The timer runs only while there are some. */
const waiters = new Set<Waiter>();
let timer: NodeJS.Timeout | undefined;

function forget(waiter: Waiter): void {
  waiters.delete(waiter);
  if (waiters.size > 0) return;
  clearInterval(timer);
  timer = undefined;
}

function answerThose(areDue: (waiter: Waiter) => boolean): void {
  for (const waiter of waiters) {
    const reply = waiter.mirror.replyTo(waiter.seen);
    if (!reply.view && !areDue(waiter)) continue;
    forget(waiter);
    waiter.answer(reply);
  }
}

function stateOf(display: Display | undefined): PageView["state"] {
  const kind = display?.state.kind ?? "closed";
  if (kind === "closed") return "noDisplay";
  return kind === "ready" || kind === "simulated" ? "live" : kind;
}

/** Tells open pages of a display's glass, by holding each one's request until there is something new. */
export class Mirror {
  private last: { display?: Display; revision?: number; reply: ViewReply } | undefined;

  constructor(
    private readonly displayId: string,
    private readonly about: () => Pick<PageView, "name" | "keys">,
  ) {}

  /** Calls `answer` once, unless the function that it returns is called first. */
  wait(seen: string, browser: string, answer: Waiter["answer"]): () => void {
    const waiter = { mirror: this, browser, seen, until: performance.now() + holdMs, answer };
    const reply = this.replyTo(seen);
    const held = [...waiters].filter((other) => other.browser === browser).length;
    if (reply.view || held >= mostHeldPerBrowser) answer(reply);
    else {
      waiters.add(waiter);
      timer ??= setInterval(() => answerThose(({ until }) => performance.now() >= until), checkMs);
    }
    return () => forget(waiter);
  }

  /** The stamp comes from the view itself, so a frame or a deploy that changes no dot sends nothing. */
  replyTo(seen: string): ViewReply {
    const display = findDisplay(this.displayId)?.display;
    if (!this.last || this.last.display !== display || this.last.revision !== display?.revision) {
      const state = stateOf(display);
      const view = {
        ...this.about(),
        state,
        glass: display && state === "live" ? packGlass(display.glass()) : undefined,
      };
      const stamp = createHash("sha256").update(JSON.stringify(view)).digest("base64url").slice(0, 16);
      this.last = { display, revision: display?.revision, reply: { stamp, view } };
    }
    const { reply } = this.last;
    return reply.stamp === seen ? { stamp: seen } : reply;
  }

  close(): void {
    answerThose(({ mirror }) => mirror === this);
  }
}
