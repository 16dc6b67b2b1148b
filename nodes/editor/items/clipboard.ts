import type { Settings } from "../settings";
import type { Draft } from "./draft";

/** Puts an item that is pasted or duplicated into the list. */
export type AddCopy = (item: Settings) => void;

/** By the type of item. It outlives a dialog, so that an item can go to another node. */
const copied = new Map<string, Settings>();

/** Does what Ctrl and this letter mean to the chosen item. Returns whether they mean anything. */
export function useClipboard(letter: string, type: string, draft: Draft, addCopy: AddCopy): boolean {
  const { chosen } = draft;
  const item = letter === "v" ? copied.get(type) : draft.itemAt(chosen);
  if (item && (letter === "c" || letter === "x")) copied.set(type, item);
  if (chosen && letter === "x") draft.remove(chosen);
  if (item && (letter === "v" || letter === "d") && !draft.isFull) addCopy(structuredClone(item));
  return ["c", "x", "v", "d"].includes(letter);
}
