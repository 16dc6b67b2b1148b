import { randomBytes } from "node:crypto";
import type { Node, NodeAPI, NodeDef } from "node-red";
import { type DisplayNode, displayType } from "../display/runtime";
import { keypadsOf } from "../keys/runtime";
import { refusedBy } from "../shared/display-user";
import { statusOfFailure, statusOfState } from "../shared/status";
import type { DisplayView, ListedDisplay } from "./protocol";
import { failureOf, packGlass } from "./route";

export function runningDisplay(RED: NodeAPI, id: unknown): DisplayNode | undefined {
  const node = typeof id === "string" ? (RED.nodes.getNode(id) as DisplayNode | null | undefined) : undefined;
  return node?.type === displayType ? node : undefined;
}

/** A node inside a subflow runs once for each instance, as "<instance's id>-<its id>". */
function runningIds({ id, z }: NodeDef, flows: readonly NodeDef[], depth = 0): string[] {
  const instances = depth < 10 ? flows.filter(({ type }) => type === `subflow:${z}`) : [];
  if (instances.length === 0) return [id];
  return instances.flatMap((instance) => runningIds(instance, flows, depth + 1)).map((outer) => `${outer}-${id}`);
}

/** Revisions start again with each deploy, so a stamp names the node's life too. */
const lives = new WeakMap<DisplayNode, string>();

function stampOf(node: DisplayNode): string {
  const life = lives.get(node) ?? randomBytes(4).toString("hex");
  lives.set(node, life);
  return `${life}.${node.display?.revision ?? 0}`;
}

function viewOf({ name = "", display, failure }: DisplayNode, stamp: string): DisplayView {
  const error = failure ?? display?.state.error ?? display?.lastError;
  const status = failure ? statusOfFailure(failure) : statusOfState(display?.state ?? { kind: "closed" });
  return {
    stamp,
    name,
    model: display?.config.model.name ?? "",
    status: { fill: status.fill ?? "grey", text: status.text ?? "" },
    error: error && { ...failureOf(error), node: refusedBy.get(error), time: display?.lastErrorTime },
    glass: display && packGlass(display.glass()),
  };
}

/** `configId` is the node's id in the editor. */
export function runningNodes(RED: NodeAPI, type: string): { id: string; configId: string; node: Node }[] {
  const flows: NodeDef[] = [];
  RED.nodes.eachNode((definition) => flows.push(definition));
  return flows
    .filter((definition) => definition.type === type)
    .flatMap((definition) => runningIds(definition, flows).map((id) => ({ id, configId: definition.id })))
    .flatMap((ids) => {
      const node = RED.nodes.getNode(ids.id) as Node | null | undefined;
      return node ? [{ ...ids, node }] : [];
    });
}

/** Only a display whose stamp is not in `seen` is drawn. */
export function listDisplays(RED: NodeAPI, seen: readonly string[]): ListedDisplay[] {
  return runningNodes(RED, displayType).map(({ node, ...ids }) => {
    const stamp = stampOf(node);
    return { ...ids, keypads: keypadsOf(ids.id), view: seen.includes(stamp) ? undefined : viewOf(node, stamp) };
  });
}
