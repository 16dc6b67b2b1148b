import { isBlank, type Settings } from "../../../lib/config/fields";
import { type EditedNode, pick, type Problems, textOf } from "../settings";

/** A piece of a dialog. */
export type Part = (form: Form) => HTMLElement;

/**
 * The draft behind an open dialog. Node-RED's own binding turns every field into a string and blanks what a select
 * does not list; here a field that the user leaves alone is never written.
 */
export class Form {
  readonly values: Settings;
  /** Options that an edit has made pointless. They are dropped on saving, so that nothing acts unseen. */
  readonly pointless = new Set<string>();
  /** Aborted when the dialog closes. */
  readonly open = new AbortController();
  problems: Problems;
  private readonly watchers: (() => void)[] = [];

  constructor(
    readonly node: EditedNode,
    fields: readonly string[],
    private readonly check: (values: Settings) => Problems,
  ) {
    this.values = pick(node, fields);
    this.problems = check(this.values);
  }

  text(field: string): string {
    return textOf(this.values[field]);
  }

  /** As the runtime reads a word: trimmed and in lower case. */
  word(field: string): string {
    return this.text(field).trim().toLowerCase();
  }

  has(field: string): boolean {
    return !isBlank(this.values[field]);
  }

  set(changes: Settings): void {
    Object.assign(this.values, changes);
    this.problems = this.check(this.values);
    for (const watcher of this.watchers) watcher();
  }

  /** Runs now, and after every change. */
  watch(watcher: () => void): void {
    this.watchers.push(watcher);
    watcher();
  }

  /** Runs when a change touches what `read` returns, and not at first. */
  onChange(read: () => unknown, react: () => void): void {
    let last = JSON.stringify(read());
    this.watchers.push(() => {
      const now = JSON.stringify(read());
      if (now === last) return;
      last = now;
      react();
    });
  }

  /** What would be saved now. */
  result(): Settings {
    const dropped = [...this.pointless].filter((field) => this.has(field)).map((field) => [field, ""] as const);
    return { ...this.values, ...Object.fromEntries(dropped) };
  }
}
