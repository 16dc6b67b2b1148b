import { call } from "../../editor/api";
import type { EditedNode } from "../../editor/settings";
import { webType } from "../settings";

/** The editor has `secret` only until it is deployed. From then on it has just `has_secret`. */
export type WebNode = EditedNode & { credentials?: { secret?: string; has_secret?: boolean } };

/** 128 random bits. */
export const newSecret = (): string =>
  Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) => byte.toString(16).padStart(2, "0")).join("");

/** Gives a node that is new, imported or copied a secret of its own. */
export function giveSecret(node?: WebNode): void {
  // The nodes of a flow that is being loaded are not `changed`.
  if (node?.type !== webType || node.changed !== true) return;
  // One that was cut and pasted, or deleted and brought back, still has its secret in the runtime.
  call("web-link", { id: node.id }).then(
    ({ saved }) => {
      if (!saved && !node.credentials?.secret) node.credentials = { secret: newSecret(), has_secret: true };
    },
    // Its status then says that it has no link, and its dialog makes one.
    () => undefined,
  );
}
