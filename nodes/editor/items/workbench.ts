import type { ItemProblem } from "../../admin/protocol";
import { box, button, el, icon } from "../dom";
import { textInput } from "../form/controls";
import type { Form } from "../form/form";
import { row, when } from "../form/layout";
import { inOurLanguage, t } from "../messages";
import { isEnv, known, type Settings } from "../settings";
import { Draft, listIn } from "./draft";
import { inspector } from "./inspector";
import { kindName, type Kinds } from "./kinds";
import { ItemList } from "./list";

/** The frame that the screen's and the menu's dialogs share: the glass and its tools at the left, the items at the right. */
export class Workbench {
  readonly draft: Draft;
  readonly list: ItemList;
  private readonly fields: HTMLElement;

  constructor(
    private readonly form: Form,
    private readonly kinds: Kinds,
  ) {
    this.draft = new Draft(form);
    this.list = new ItemList(this.draft, kinds);
    this.fields = inspector(this.draft, kinds);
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
    const { form, draft, list } = this;
    const bench = box("bench", box("stage", ...left), box("side", list.element, this.fields));
    bench.addEventListener("keydown", (event) => {
      const way = { z: event.shiftKey ? "redo" : "undo", y: "redo" }[event.code.slice(3).toLowerCase()];
      const target = event.target as Element;
      // The node's own text fields are no part of the items, and keep the browser's undo.
      if (!way || !(event.ctrlKey || event.metaKey) || target.matches(".melt-lcd-stage input")) return;
      draft.go(way === "undo" ? "undo" : "redo");
      if (!target.isConnected) list.focus();
      event.preventDefault();
      event.stopPropagation();
    });
    const isList = (): boolean => listIn(form.values.items) !== undefined;
    const cameAsText = !isList();
    return el("div", {}, when(() => cameAsText, row({ items: textInput() }))(form), when(isList, () => bench)(form));
  }
}

export const marksOf = (problems: readonly ItemProblem[]): [string, { text: string }][] =>
  problems.map(({ at, wording }) => [at.join(), { text: inOurLanguage(wording) }]);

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
