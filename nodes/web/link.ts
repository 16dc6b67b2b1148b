import type { Node, NodeAPI, NodeDef } from "node-red";
import type qrcode from "qrcode-generator";
import type { Settings } from "../../lib/config/fields";
import { loadLate } from "../../lib/load-late";
import type { Routes } from "../admin/protocol";
import { settingsIn } from "../admin/route";
import { isSecret, webType } from "./settings";

const qrGenerator = loadLate(__filename, "qrcode-generator") as () => typeof qrcode;

export const routesAreOff = (RED: NodeAPI): boolean => RED.settings.httpNodeRoot === false;

/** A deployed node's secret, as it was `saved`, and as it is `running`, with its `${ENV}` filled in. */
function secretOf(RED: NodeAPI, id: unknown): { saved: string; running?: unknown } {
  const flows: NodeDef[] = [];
  RED.nodes.eachNode((definition) => flows.push(definition));
  // Nodes of other types may have a credential of this name too, and it must never come out here.
  const found = flows.find((definition) => definition.id === id && definition.type === webType);
  if (!found) return { saved: "" };
  const { secret } = settingsIn(RED.nodes.getCredentials(found.id));
  const node = RED.nodes.getNode(found.id) as Node | null | undefined;
  return { saved: typeof secret === "string" ? secret : "", running: settingsIn(node?.credentials).secret };
}

/** The link and its QR code, for the dialog. */
export function linkOf(RED: NodeAPI, { id, origin, secret: draft }: Settings): Routes["web-link"]["reply"] {
  const { saved, running = saved } = secretOf(RED, id);
  const secret = draft === undefined || draft === saved ? running : draft;
  const reply = { saved, routesAreOff: routesAreOff(RED) };
  if (reply.routesAreOff || typeof origin !== "string" || !isSecret(secret)) return reply;
  const root = encodeURI(RED.settings.httpNodeRoot || "/").replace(/\/?$/, "/");
  const link = `${origin.slice(0, 300)}${root}melt-lcd/${secret}/`;
  const code = qrGenerator()(0, "M");
  code.addData(link);
  code.make();
  return { ...reply, link, qr: code.createDataURL(4, 16) };
}
