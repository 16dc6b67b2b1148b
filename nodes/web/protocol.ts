import type { PackedGlass } from "../admin/protocol";

/** What the page shows. */
export interface PageView {
  name: string;
  keys: boolean;
  state: "live" | "starting" | "offline" | "noDisplay";
  /** Only while it is live. */
  glass?: PackedGlass;
}

/** The answer to `GET view?seen=<stamp>&browser=<id>`. It has no `view` if the page has that one already. */
export interface ViewReply {
  stamp: string;
  view?: PageView;
}

/** How long a request waits for a change. It is below the 5 s within which a page must notice a loss. */
export const holdMs = 3500;

declare module "../admin/protocol" {
  interface Routes {
    /** For the dialog. `secret` is its draft; without one, the link is that of the `saved` secret. */
    "web-link": {
      request: { id: string; origin?: string; secret?: string };
      reply: { saved: string; routesAreOff: boolean; link?: string; qr?: string };
    };
  }
}
