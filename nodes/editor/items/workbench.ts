import type { ItemProblem } from "../../admin/protocol";
import { box, button, el, icon } from "../dom";
import { textInput } from "../form/controls";
import type { Form } from "../form/form";
import { row, when } from "../form/layout";
import { inOurLanguage, t, withLabels } from "../messages";
import { isEnv, known, type Settings } from "../settings";
import { type AddCopy, useClipboard } from "./clipboard";
import { Draft, listIn } from "./draft";
import { inspector } from "./inspector";
import { kindName, type Kinds } from "./kinds";
import { beside, ItemList } from "./list";

/** The frame that the dialogs of screens, menus and alarms share: the glass and its tools at the left, the items at the right. */
export class Workbench {
  readonly draft: Draft;
  readonly list: ItemList;
  /** The right column. */
  readonly side: HTMLElement;
  private readonly fields: HTMLElement;

  constructor(
    private readonly form: Form,
    private readonly kinds: Kinds,
    private readonly addCopy: AddCopy = (item) => this.draft.insert(beside(this.draft.chosen ?? [-1], 1), item),
  ) {
    this.draft = new Draft(form);
    this.list = new ItemList(this.draft, kinds, addCopy);
    this.fields = inspector(this.draft, kinds);
    this.side = box("side", this.list.element, this.fields);
  }

  /** A button for each kind that `isOffered`. */
  adders(add: (kind: string) => void, isOffered: (kind: string) => boolean = () => true): HTMLElement {
    const buttons = Object.keys(this.kinds.table).map((kind) => {
      const name = kindName(this.kinds, kind);
      const adder = Object.assign(
        button(() => add(kind), icon("plus"), " ", name),
        { ariaLabel: t("items.add", { kind: name }) },
      );
      adder.classList.add("red-ui-button-small");
      this.form.watch(() => Object.assign(adder, { hidden: !isOffered(kind), disabled: this.draft.isFull }));
      return adder;
    });
    return box("tools", ...buttons);
  }

  /** For a new item, whose name is the first thing to type. */
  focusFirstText(): void {
    const first = this.fields.querySelector<HTMLInputElement>(
      ".melt-lcd-row:not([hidden], [hidden] *) .melt-lcd-picking > :first-child",
    );
    first?.focus();
    first?.select();
  }

  assemble(...left: HTMLElement[]): HTMLElement {
    const { form } = this;
    const bench = box("bench", box("stage", ...left), this.side);
    // A dialog opens with the focus outside the bench, and a paste has to work then too.
    const onKey = (event: KeyboardEvent): void => {
      const target = event.target as Element;
      const tray = [...document.querySelectorAll(".red-ui-tray")].at(-1);
      const isOurs = tray?.contains(bench) && (target === document.body || tray.contains(target)) && bench.offsetParent;
      if (!isOurs || !(event.ctrlKey || event.metaKey) || event.altKey || !this.onShortcut(event, target)) return;
      if (!target.isConnected) this.list.focus();
      event.preventDefault();
      event.stopPropagation();
    };
    document.addEventListener("keydown", onKey, { capture: true, signal: form.open.signal });
    const isList = (): boolean => listIn(form.values.items) !== undefined;
    const cameAsText = !isList();
    return el("div", {}, when(() => cameAsText, row({ items: textInput() }))(form), when(isList, () => bench)(form));
  }

  /** Returns whether Ctrl and this key mean something here. */
  private onShortcut({ key, code, shiftKey }: KeyboardEvent, target: Element): boolean {
    // A Russian layout types no Latin letters, so there the key's place counts.
    const letter = (/^[a-z]$/i.test(key) ? key : code.replace("Key", "")).toLowerCase();
    if (letter === "z" || letter === "y") {
      // The node's own text fields are no part of the items, and keep the browser's undo.
      if (target.matches("input:not(.melt-lcd-side *)")) return false;
      this.draft.go(letter === "y" || shiftKey ? "redo" : "undo");
      return true;
    }
    const isAboutText = target.matches("input, textarea") || (letter === "c" && getSelection()?.isCollapsed === false);
    return (
      !shiftKey && (letter === "d" || !isAboutText) && useClipboard(letter, this.kinds.type, this.draft, this.addCopy)
    );
  }
}

export const marksOf = (problems: readonly ItemProblem[], kinds: Kinds): [string, { text: string }][] =>
  problems.map(({ at, wording }) => [at.join(), { text: withLabels(inOurLanguage(wording), kinds.type) }]);

/** What a preview can be told. Only the runtime knows an environment variable, so a label shows its name. */
export function withoutVariables(settings: Settings): Settings {
  const shown = (name: string, value: unknown): unknown => {
    if (name === "items")
      return listIn(value)?.map((item) =>
        item instanceof Object && !Array.isArray(item) ? withoutVariables(item as Settings) : item,
      );
    return isEnv(value) && ["label", "text", "topic"].includes(name) ? String(value).slice(2, -1) : value;
  };
  return known(Object.fromEntries(Object.entries(settings).map(([name, value]) => [name, shown(name, value)])));
}
