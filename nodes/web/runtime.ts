import { createHash, timingSafeEqual } from "node:crypto";
import type { RequestHandler } from "express";
import type { Node, NodeAPI, NodeStatus } from "node-red";
import { asLcdError, LcdError } from "../../lib/errors";
import { runningDisplay } from "../admin/displays";
import { addRoute, settingsIn } from "../admin/route";
import { findDisplay, watchDisplay } from "../display/registry";
import { DisplayUser } from "../shared/display-user";
import { type Definition, settingsOf } from "../shared/flow-node";
import { statusOfFailure } from "../shared/status";
import { linkOf, routesAreOff } from "./link";
import { credentials, readKeys, readSecret, webType } from "./settings";
import { Site } from "./site";

const noSecret: NodeStatus = { fill: "grey", shape: "ring", text: "no link yet" };
const noRoutes: NodeStatus = { fill: "grey", shape: "ring", text: "httpNodeRoot is off" };
const sharedSecret = (): LcdError =>
  new LcdError(
    "LCD_BAD_CONFIG",
    {
      en: "secret is the same as another web node's, so neither link works. Open one of them and make a new link.",
      ru: "secret совпадает с секретом другого веб-узла, поэтому обе ссылки не работают. Создайте в одном из них новую ссылку.",
    },
    "secret",
  );

/** Digests have one length, so comparing them takes the same time whatever was asked for. */
const digestOf = (secret: string): Buffer => createHash("sha256").update(secret).digest();

const sites = new Map<Site, Buffer>();

const sitesOf = (digest: Buffer): Site[] =>
  [...sites].filter(([, own]) => timingSafeEqual(own, digest)).map(([site]) => site);

/** The one handler for all nodes. A wrong secret goes on to Node-RED's own 404, as if there were no such node. */
const dispatch: RequestHandler = (request, response, next) => {
  const [, secret = "", path = ""] = /^\/([^/]*)(.*)$/.exec(request.path) ?? [];
  const [site, twin] = sitesOf(digestOf(secret));
  // Of two nodes with one secret, the one that only looks could hand out the other's keys.
  if (site && !twin) void site.serve(path, request, response);
  else next();
};

interface Router {
  stack: { handle: unknown }[];
}

/** A node that serves shows its display's status. */
function showStatuses(digest: Buffer): void {
  const sharing = sitesOf(digest);
  for (const { user } of sharing)
    user.showOwn(sharing.length > 1 ? statusOfFailure(sharedSecret()) : (findDisplay(user.displayId)?.status ?? {}));
}

/** Throws if another node has this secret. The link then starts to work when that node has gone. */
function publish({ httpNode }: NodeAPI, site: Site, secret: string): void {
  if (sites.size === 0) httpNode.use("/melt-lcd", dispatch);
  const digest = digestOf(secret);
  sites.set(site, digest);
  const unwatch = watchDisplay(site.user.displayId, () => showStatuses(digest));
  site.user.node.on("close", () => {
    unwatch();
    sites.delete(site);
    site.close();
    showStatuses(digest);
    if (sites.size > 0) return;
    // Express has no call that removes a route, and its versions 4 and 5 name the router differently.
    const app = httpNode as unknown as { _router?: Router; router: Router };
    const router = app._router ?? app.router;
    router.stack = router.stack.filter(({ handle }) => handle !== dispatch);
  });
  if (sitesOf(digest).length > 1) throw sharedSecret();
}

export function registerWeb(RED: NodeAPI): void {
  function WebNode(this: Node<{ secret?: unknown }>, definition: Definition): void {
    RED.nodes.createNode(this, definition);
    const settings = settingsOf(definition, ["keys"]);
    const user = new DisplayUser(RED, this, definition.display, settings);
    const name = (): string => this.name || runningDisplay(RED, user.displayId)?.name || "";
    try {
      const site = new Site(user, readKeys(settings), name);
      const secret = readSecret(settingsIn(this.credentials));
      if (secret === undefined) user.showOwn(noSecret);
      else if (routesAreOff(RED)) user.showOwn(noRoutes);
      else publish(RED, site, secret);
    } catch (thrown) {
      const error = asLcdError(thrown);
      user.showOwn(statusOfFailure(error));
      this.error(user.translated(error).message);
    }
  }
  RED.nodes.registerType(webType, WebNode, { credentials });
  addRoute(RED, "web-link", (request) => linkOf(RED, request));
}
