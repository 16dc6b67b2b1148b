import { toBoolean } from "../../config/fields";
import type { MessageReader } from "../message";
import type { Message } from "../source";
import { dropOldest, shortText, sizeOf } from "../values";
import { offlineWords, onlineWords, signTopic, twinLevels } from "./words";

/** What one message says of a sender's life. */
export interface Sign {
  topic: string;
  isOffline: boolean;
  /** Whether the last value is good again once the sender is, as it is after an error of Wiren Board. */
  restores: boolean;
  covers: (topic: string) => boolean;
}

const mostSenders = 10_000;
const none: readonly string[] = [];

const isWithin = (topic: string, scope: string): boolean =>
  topic.startsWith(scope) && (topic.length === scope.length || topic[scope.length] === "/");

/** Which senders are offline. */
export class Signs {
  /** By a topic whose subtree is offline: the topics that have said so. */
  private readonly offline = new Map<string, Set<string>>();
  /** The topics that descriptions have named as signs of life: what each covers, and its own word for offline. */
  private readonly named = new Map<string, { scopes: Set<string>; word?: string }>();

  /** Nothing if the message is no sign of life. */
  read(topic: string, reader: MessageReader): Sign | undefined {
    const [, parent, level = ""] = signTopic.exec(topic) ?? [];
    const named = this.named.get(topic);
    if (parent === undefined && !named) return undefined;
    const word = wordIn(reader);
    const restores = level === "meta/error";
    const isFlag = named !== undefined || /online|lwt|availability/i.test(level);
    const flag = isFlag ? toBoolean(word) : undefined;
    const isOffline = restores
      ? word.includes("r")
      : named?.word
        ? word === named.word
        : offlineWords.test(word) || flag === false;
    if (!isOffline && !restores && !named && !flag && !onlineWords.test(word) && level !== "$state") return undefined;
    const scopes = [...scopesOf(parent), ...(named?.scopes ?? [])];
    for (const scope of scopes) this.mark(scope, topic, isOffline);
    return { topic, isOffline, restores, covers: (other) => scopes.some((scope) => isWithin(other, scope)) };
  }

  /** Notes that `topic` is the sign of life for `scope`. Gives the sign if it has said "offline" already. */
  name(topic: string, scope: string, word?: string): Sign | undefined {
    const named = this.named.get(topic) ?? { scopes: new Set() };
    if (this.named.size < mostSenders && named.scopes.size < 1000)
      this.named.set(topic, { scopes: named.scopes.add(scope), word });
    if (!this.offline.get(signTopic.exec(topic)?.[1] ?? "")?.has(topic)) return undefined;
    this.mark(scope, topic, true);
    return { topic, isOffline: true, restores: false, covers: (other) => isWithin(other, scope) };
  }

  /** The topics that say that the sender of this one is offline now. */
  against(topic: string): readonly string[] {
    if (this.offline.size === 0) return none;
    const levels = topic.split("/");
    return levels
      .flatMap((_, at) => [...(this.offline.get(levels.slice(0, at + 1).join("/")) ?? [])])
      .filter((sign) => sign !== topic);
  }

  private mark(scope: string, topic: string, isOffline: boolean): void {
    const signs = this.offline.get(scope) ?? new Set();
    signs[isOffline ? "add" : "delete"](topic);
    if (signs.size === 0) this.offline.delete(scope);
    else this.offline.set(scope, signs);
    dropOldest(this.offline, mostSenders);
  }
}

function scopesOf(parent: string | undefined): string[] {
  if (parent === undefined) return [];
  const [first = "", ...rest] = parent.split("/");
  return Object.hasOwn(twinLevels, first) && rest.length > 0
    ? [parent, [twinLevels[first], ...rest].join("/")]
    : [parent];
}

function wordIn(reader: MessageReader): string {
  const { payload } = reader.message;
  const holder = sizeOf(payload) <= 1024 ? (reader.opened(payload) as Message | undefined) : undefined;
  const word = holder ? (holder.state ?? holder.status ?? holder.online) : shortText(payload);
  return typeof word === "string" || typeof word === "boolean" || typeof word === "number"
    ? String(word).slice(0, 64).trim()
    : "";
}
