import { toBoolean } from "../../config/fields";
import type { MessageReader } from "../message";
import type { Message } from "../source";
import { dropOldest, shortText, sizeOf } from "../values";
import { flagLevels, longestTopic, offlineWords, onlineWords, signTopic, twinLevels } from "./words";

/** What one message says of a sender's life. */
export interface Sign {
  topic: string;
  isOffline: boolean;
  /** Whether the last value is good again, as it is when Wiren Board clears an error. */
  restores: boolean;
  covers: (topic: string) => boolean;
}

const mostSenders = 10_000;
/** Pairs of a sign of life and a topic that a description puts under it. */
const mostLinks = 20_000;
const none: readonly string[] = [];

const isWithin = (topic: string, scope: string): boolean =>
  topic.startsWith(scope) && (topic.length === scope.length || topic[scope.length] === "/");

const parentOf = (topic: string): string => topic.slice(0, Math.max(topic.lastIndexOf("/"), 0));

function isUnderAny(topic: string, scopes: ReadonlySet<string>): boolean {
  for (const scope of scopes) if (isWithin(topic, scope)) return true;
  return false;
}

/** Which senders are offline. */
export class Signs {
  /** By a topic whose subtree is offline: the topics that have said so. */
  private readonly offline = new Map<string, Set<string>>();
  /** The topics that descriptions have named as signs of life: what each covers, and its own word for offline. */
  private readonly named = new Map<string, { scopes: Set<string>; word?: string; isOffline?: boolean }>();
  private links = 0;

  /** Nothing if the message is no sign of life. */
  read(topic: string, reader: MessageReader): Sign | undefined {
    const [, parent, level = ""] = signTopic.exec(topic) ?? [];
    const named = this.named.get(topic);
    if (parent === undefined && !named) return undefined;
    const { word, isFlag } = wordIn(reader);
    const restores = level === "meta/error";
    const flag = isFlag || named || flagLevels.test(level) ? toBoolean(word) : undefined;
    let isOffline = offlineWords.test(word) || flag === false;
    // Wiren Board's errors are letters, and only "r" means that the value was not read.
    if (restores) isOffline = word.includes("r");
    else if (named?.word) isOffline = word === named.word;
    // A `status` may be a value like any other, such as "heating".
    const isSign = isOffline || restores || flag === true || onlineWords.test(word) || level === "$state";
    if (!isSign && !named) return undefined;
    if (named) named.isOffline = isOffline;
    const wasOffline = this.offline.get(parent ?? "")?.has(topic) === true;
    const scopes = new Set([...scopesOf(parent), ...(named?.scopes ?? [])]);
    for (const scope of scopes) this.mark(scope, topic, isOffline);
    return { topic, isOffline, restores: restores && wasOffline, covers: (other) => isUnderAny(other, scopes) };
  }

  /** Notes that `topic` is the sign of life for `scope`. Gives the sign if it has said "offline" already. */
  name(topic: string, scope: string, word?: string): Sign | undefined {
    const named = this.named.get(topic) ?? { scopes: new Set() };
    if (!named.scopes.has(scope) && this.links < mostLinks) {
      this.links++;
      this.named.set(topic, named);
      named.scopes.add(scope);
    }
    named.word = word;
    if (!named.isOffline && !this.offline.get(signTopic.exec(topic)?.[1] ?? "")?.has(topic)) return undefined;
    this.mark(scope, topic, true);
    return { topic, isOffline: true, restores: false, covers: (other) => isWithin(other, scope) };
  }

  /** The topics that say that the sender of this one is offline now. */
  against(topic: string): readonly string[] {
    if (this.offline.size === 0 || topic.length > longestTopic) return none;
    const signs: string[] = [];
    for (let scope = topic; scope !== ""; scope = parentOf(scope))
      for (const sign of this.offline.get(scope) ?? none) if (sign !== topic) signs.push(sign);
    return signs;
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

/** The payload as a word, or the word in `{"state": …}`. It `isFlag` in `{"online": false}`. */
function wordIn(reader: MessageReader): { word: string; isFlag: boolean } {
  const { payload } = reader.message;
  const holder = sizeOf(payload) <= 1024 ? (reader.opened(payload) as Message | undefined) : undefined;
  const word = holder ? (holder.state ?? holder.status ?? holder.online) : shortText(payload);
  const isPlain = typeof word === "string" || typeof word === "boolean" || typeof word === "number";
  // Beside readings, `online: true` must not hide them from the list.
  return { word: isPlain ? String(word).slice(0, 64).trim() : "", isFlag: holder?.online === false };
}
