import type { Key } from "../../lib/config";
import { findDisplay } from "../display/registry";
import type { Message } from "./delivery";
import type { DisplayUser } from "./display-user";

/** Works the node's display with a key, and sends the key on with a mark that says so. */
export function operateAndSend({ node, displayId }: DisplayUser, key: Key): void {
  findDisplay(displayId)?.display?.press(key);
  const msg: Message = { payload: key, operated: { display: displayId, key } };
  node.send(msg);
}

/** Whether `value` is a key that has worked this node's display already. A flow may have turned it into something else. */
export function wasOperated({ displayId }: DisplayUser, { operated }: Message, value: unknown): boolean {
  if (typeof operated !== "object" || operated === null) return false;
  const { display, key } = operated as Record<string, unknown>;
  return display === displayId && key === value;
}
