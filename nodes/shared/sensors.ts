import { setImmediate } from "node:timers";
import type { Node } from "node-red";
import type { Store, Taken } from "../../lib";
import { core } from "./core";
import { isDeploying, whenSettled } from "./deploys";

const boardEveryMs = 10_000;
const sliceMs = 10;

/** By the id of the node. A store outlives a deploy, but not a stop: by the next start its readings would be false. */
const stores = new Map<string, Store>();
/** The nodes that a deploy has closed and not yet made anew. Those in a deleted subflow are not told that they are removed. */
const awaited = new Set<string>();

whenSettled(() => {
  for (const id of awaited) stores.delete(id);
  awaited.clear();
  for (const store of stores.values()) store.deployed(performance.now());
});

export const findStore = (id: string): Store | undefined => stores.get(id);

/** The store that a deploy has left for this node, or a new one. */
export function keepStore(node: Node): Store {
  const store = stores.get(node.id) ?? new (core().Store)();
  stores.set(node.id, store);
  awaited.delete(node.id);
  store.deployed(performance.now());
  node.on("close", (removed: boolean, done: () => void) => {
    if (removed || !isDeploying()) stores.delete(node.id);
    else awaited.add(node.id);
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

/**
 * A broker hands over thousands of retained messages at once. The returned function works them off in slices, in their order,
 * so that other flows go on meanwhile. A live message waits only behind those.
 */
export function inSlices(node: Node): (isRetained: boolean, work: () => void) => void {
  const waiting: (() => void)[] = [];
  /** Set from the first retained message of a turn of the event loop until the next turn. */
  let sliceEnd: number | undefined;

  function workUntil(end: number): void {
    let done = 0;
    while (done < waiting.length && performance.now() < end) waiting[done++]?.();
    waiting.splice(0, done);
  }
  function startSlice(): number {
    setImmediate(() => {
      sliceEnd = undefined;
      if (waiting.length > 0) workUntil(startSlice());
    });
    return (sliceEnd = performance.now() + sliceMs);
  }
  node.on("close", () => workUntil(Infinity));
  return (isRetained, work) => {
    if (waiting.length > 0 || (isRetained && performance.now() >= (sliceEnd ?? startSlice()))) waiting.push(work);
    else work();
  };
}
