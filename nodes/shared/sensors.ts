import type { Node } from "node-red";
import type { Store, Taken } from "../../lib";
import { core } from "./core";
import { isDeploying, whenSettled } from "./deploys";

const boardEveryMs = 10_000;

/** By the id of the node. A store outlives a deploy, but not a stop: by the next start its readings would be false. */
const stores = new Map<string, Store>();

whenSettled(() => stores.forEach((store) => store.deployed(performance.now())));

export const findStore = (id: string): Store | undefined => stores.get(id);

/** The store that a deploy has left for this node, or a new one. */
export function keepStore(node: Node): Store {
  const store = stores.get(node.id) ?? new (core().Store)();
  stores.set(node.id, store);
  store.deployed(performance.now());
  node.on("close", (removed: boolean, done: () => void) => {
    if (removed || !isDeploying()) stores.delete(node.id);
    done();
  });
  return store;
}

/** Returns the way to start reading the board's own values, for when the store knows its items. It reads only those in use. */
export function boardReader(node: Node, store: Store, changed: (taken: Taken) => void): () => void {
  let timer: NodeJS.Timeout | undefined;
  node.on("close", () => clearTimeout(timer));
  const read = (): void => {
    clearTimeout(timer);
    if (!store.readsBoard) return;
    timer = setTimeout(read, boardEveryMs).unref();
    changed(store.noteBoard(performance.now()));
  };
  return read;
}
