import type { Value } from ".";
import { isFrom, type Source } from "./source";
import { type Leaf, namesOf } from "./leaves";

export const longestTopic = 500;
const mostTopics = 100;

export interface Offer extends Leaf {
  topic: string;
  label: string;
}

/** The last payload of each recent topic, for the designer to offer. */
export class Recent {
  /** In the order of their first arrival, so that the designer's list stands still. */
  private readonly topics = new Map<string, { leaves: readonly Leaf[]; count: number }>();
  private count = 0;

  note(topic: string, leaves: readonly Leaf[]): void {
    if (topic.length > longestTopic || leaves.length === 0) return;
    this.topics.set(topic, { leaves, count: ++this.count });
    if (this.topics.size <= mostTopics) return;
    // The quiet half goes at once, so that a flood of topics costs little for each.
    const quiet = [...this.topics].sort(([, a], [, b]) => a.count - b.count).slice(0, mostTopics / 2);
    for (const [name] of quiet) this.topics.delete(name);
  }

  offers(): Offer[] {
    return [...this.topics].flatMap(([topic, { leaves }]) =>
      leaves.map((leaf) => ({ ...leaf, topic, label: namesOf(topic, leaf.path).at(-1) ?? "" })),
    );
  }

  valueFor(source: Source): Value | undefined {
    const newestFirst = [...this.topics].sort(([, a], [, b]) => b.count - a.count);
    return newestFirst.flatMap(([topic, { leaves }]) => leaves.filter(({ path }) => isFrom(source, topic, path)))[0]
      ?.value;
  }
}
