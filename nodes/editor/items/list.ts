import { deepestMenu } from "../../../lib/config/items";
import { box, el, icon, iconButton } from "../dom";
import { t } from "../messages";
import type { AddCopy } from "./clipboard";
import type { Draft, Path } from "./draft";
import { factsOf, kindName, kindOf, type Kinds } from "./kinds";

/** What is amiss with items, by their paths. A warning does not keep an item from showing. */
export type Marks = ReadonlyMap<string, { text: string; isWarning?: boolean }>;

export const beside = (path: Path, by: number): Path => path.with(-1, (path.at(-1) ?? 0) + by);

/** What can be done to the chosen item. Each gives its action, or nothing if it cannot be done now. */
function actionsFor(
  draft: Draft,
  kinds: Kinds,
  addCopy: AddCopy,
): Record<string, (path: Path) => (() => void) | false> {
  const step = (by: number) => (path: Path) =>
    draft.itemAt(beside(path, by)) !== undefined && (() => draft.move(path, beside(path, by)));
  const nesting = {
    outdent: (path: Path) => path.length > 1 && (() => draft.move(path, beside(path.slice(0, -1), 1))),
    indent(path: Path) {
      const above = draft.itemAt(beside(path, -1));
      const count = Array.isArray(above?.items) ? above.items.length : 0;
      const opens = above !== undefined && factsOf(kinds, above).holdsItems === true && path.length < deepestMenu;
      return opens && (() => draft.move(path, [...beside(path, -1), count]));
    },
  };
  return {
    "arrow-up": step(-1),
    "arrow-down": step(1),
    ...(Object.values(kinds.table).some(({ holdsItems }) => holdsItems) && nesting),
    clone: (path) => !draft.isFull && (() => addCopy(structuredClone(draft.itemAt(path) ?? {}))),
    trash: (path) => () => draft.remove(path),
  };
}

function toolsFor(draft: Draft, kinds: Kinds, addCopy: AddCopy): HTMLElement {
  const forItem = Object.entries(actionsFor(draft, kinds, addCopy)).map(([name, action]) => ({
    name,
    action: () => draft.chosen && action(draft.chosen),
  }));
  const forHistory = (["undo", "redo"] as const).map((way) => ({
    name: way === "undo" ? way : "repeat",
    action: () => draft.can(way) && (() => draft.go(way)),
  }));
  const buttons = [...forItem, ...forHistory].map(({ name, action }) => {
    const tool = iconButton(name, t(`items.tool.${name}`), () => {
      const run = action();
      if (run) run();
    });
    tool.classList.add("red-ui-button-small");
    // A button that is disabled would drop the keyboard's focus.
    draft.form.watch(() => {
      tool.ariaDisabled = String(!action());
      tool.classList.toggle("disabled", !action());
    });
    return tool;
  });
  return box("tools", ...buttons);
}

/** The items as rows to choose from, with the tools that reorder, copy and delete them. */
export class ItemList {
  readonly element: HTMLElement;
  private readonly rows = Object.assign(box("items"), { role: "listbox", tabIndex: 0, ariaLabel: t("field.items") });
  private readonly remark = Object.assign(box("problem"), { ariaLive: "polite" });
  private marks: Marks = new Map();
  private drawn = "";

  constructor(
    private readonly draft: Draft,
    private readonly kinds: Kinds,
    addCopy: AddCopy,
  ) {
    this.element = box("list", this.rows, toolsFor(draft, kinds, addCopy), this.remark);
    this.rows.addEventListener("keydown", (event) => this.onKey(event));
    draft.form.watch(() => this.redraw());
  }

  mark(marks: Marks): void {
    this.marks = marks;
    this.redraw();
  }

  focus(): void {
    this.rows.focus();
  }

  private onKey(event: KeyboardEvent): void {
    const { draft } = this;
    const { all, chosen } = draft;
    const at = all.findIndex(({ path }) => path.join() === chosen?.join());
    const next = all[{ ArrowUp: at - 1, ArrowDown: at + 1, Home: 0, End: all.length - 1 }[event.key] ?? NaN];
    if (next) draft.choose(next.path);
    else if (event.key === "Delete" && chosen) draft.remove(chosen);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  private redraw(): void {
    const { draft, kinds, marks, rows, remark } = this;
    const texts = draft.all.map(({ path, item }) => {
      const kind = kindOf(kinds, item);
      const [left, right] = kinds.summary(kind, item);
      return { path, left: left || kindName(kinds, kind), right, mark: marks.get(path.join()) };
    });
    // A drag changes the items many times a second, and none of their rows.
    const before = this.drawn;
    this.drawn = JSON.stringify([texts, draft.chosen]);
    if (this.drawn === before) return;
    const elements = texts.map(({ path, left, right, mark }) => {
      const row = el("div", {
        role: "option",
        id: `${kinds.type}-row-${path.join("-")}`,
        title: mark?.text ?? "",
        onclick: () => draft.choose(path),
      });
      row.dataset.number = path.map((index) => index + 1).join(".");
      row.ariaSelected = String(path.join() === draft.chosen?.join());
      row.style.paddingLeft = `${path.length * 16 - 10}px`;
      if (mark) row.dataset.mark = mark.isWarning ? "warning" : "error";
      row.append(...(mark ? [icon("exclamation-triangle")] : []), el("span", {}, left), el("span", {}, right));
      return row;
    });
    rows.replaceChildren(...elements);
    const chosen = elements.find((row) => row.ariaSelected === "true");
    rows.setAttribute("aria-activedescendant", chosen?.id ?? "");
    if (chosen)
      rows.scrollTop = Math.min(
        Math.max(rows.scrollTop, chosen.offsetTop + chosen.offsetHeight - rows.clientHeight),
        chosen.offsetTop,
      );
    const mark = marks.get(draft.chosen?.join() ?? "");
    remark.textContent = mark?.text ?? "";
    remark.classList.toggle("melt-lcd-past", mark?.isWarning === true);
  }
}
