import { isBlank } from "../../../lib/config/fields";
import { liesOver } from "../../../lib/config/items";
import type { Box } from "../../../lib/drawing/scene/box";
import { box, el } from "../../editor/dom";
import type { GlassView } from "../../editor/glass-view";
import type { Draft } from "../../editor/items/draft";
import type { Marks } from "../../editor/items/list";
import { phrase } from "../../editor/labels";
import { t } from "../../editor/messages";
import { nameOf } from "./kinds";
import { dragged, type Edge, fieldsFor, type Grid, hasPosition, type Placed, swapsFor } from "./placing";
import { isSlot } from "./slots";
import { snapped } from "./snapping";

const edges: readonly Edge[] = ["n", "s", "w", "e", "se"];
const arrows: Partial<Record<string, { x: number; y: number }>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/** The frames over the glass, by which items are chosen, moved and sized. */
export class Handles {
  placed: Placed[] = [];
  private readonly frames = new Map<number, HTMLElement>();
  private marks: Marks = new Map();

  constructor(
    private readonly draft: Draft,
    private readonly glass: GlassView,
    private readonly grid: () => Grid,
  ) {
    draft.form.watch(() => this.redraw());
  }

  show(placed: Placed[], marks: Marks): void {
    Object.assign(this, { placed, marks });
    this.redraw();
  }

  /** Gives their rows to the items that have no position, which would else close ranks when another moves. */
  pinAll(cause: unknown): void {
    for (const { index, area } of this.placed) {
      const item = this.draft.itemAt([index]);
      if (item && !hasPosition(item)) this.draft.change([index], { row: area.y / this.grid().cell.height + 1 }, cause);
    }
  }

  private redraw(): void {
    const { frames, placed, glass, draft } = this;
    for (const [index, frame] of frames) {
      if (placed.some((each) => each.index === index)) continue;
      // The keyboard must not fall back to the canvas, where Delete means the node.
      if (frame === document.activeElement)
        glass.frame.closest(".melt-lcd-bench")?.querySelector<HTMLElement>("[role=listbox]")?.focus();
      frame.remove();
      frames.delete(index);
    }
    for (const { index, kind, item, area } of placed) {
      const frame = frames.get(index) ?? this.makeFrame(index);
      const { x, y, width, height } = glass.shareOf(area);
      const percent = (share: number): string => `${share * 100}%`;
      Object.assign(frame.style, { left: percent(x), top: percent(y), width: percent(width), height: percent(height) });
      const mark = this.marks.get(String(index));
      frame.ariaLabel = phrase(nameOf({ item }), mark?.text ?? "");
      frame.ariaPressed = String(draft.chosen?.[0] === index);
      Object.assign(frame.dataset, {
        role: kind.role ?? "",
        mark: !mark ? "" : isSlot(item) && mark.isWarning ? "slot" : "yes",
      });
    }
  }

  private makeFrame(index: number): HTMLElement {
    const grips = edges.map((edge) => el("span", { className: `melt-lcd-edge-${edge}` }));
    const frame = Object.assign(box("handle", ...grips), { role: "button", tabIndex: 0, title: t("designer.howTo") });
    frame.addEventListener("focus", () => this.draft.choose([index]));
    frame.addEventListener("pointerdown", (event) =>
      this.drag(index, frame, edges[grips.indexOf(event.target as HTMLElement)], event),
    );
    frame.addEventListener("keydown", (event) => this.onKey(index, event));
    this.frames.set(index, frame);
    this.glass.frame.append(frame);
    return frame;
  }

  private drag(index: number, frame: HTMLElement, edge: Edge | undefined, start: PointerEvent): void {
    const from = this.placed.find((each) => each.index === index);
    if (!from || start.button !== 0) return;
    start.preventDefault();
    frame.focus();
    frame.setPointerCapture(start.pointerId);
    const { width, height } = this.glass.frame.getBoundingClientRect();
    const [unit, grid, ended] = [
      this.glass.shareOf({ x: 0, y: 0, width: 1, height: 1 }),
      this.grid(),
      new AbortController(),
    ];
    const begun = { ...from, item: this.draft.itemAt([index]) ?? {} };
    const along = (axis: "x" | "y", dots: number): number =>
      snapped(axis, Math.round(dots), { moving: begun, edge }, this.placed, grid);
    let last = "0 0";
    const onMove = ({ clientX, clientY }: PointerEvent): void => {
      const { area } = begun;
      const x = along("x", (clientX - start.clientX) / (width * unit.width));
      const y = along("y", (clientY - start.clientY) / (height * unit.height));
      if (last !== `${x} ${y}`) this.put(begun, dragged(area, edge, { x, y }, grid), edge, ended);
      last = `${x} ${y}`;
    };
    frame.addEventListener("pointermove", onMove, { signal: ended.signal });
    const onDrop = (): void => {
      ended.abort();
      const dropped = this.placed.find((each) => each.index === index);
      if (edge || last === "0 0" || !dropped) return;
      for (const other of swapsFor(begun.area, dropped, this.placed, grid))
        this.draft.change([other.index], other.fields, ended);
    };
    frame.addEventListener("lostpointercapture", onDrop, { once: true });
  }

  private onKey(index: number, event: KeyboardEvent): void {
    const [from, by, grid] = [this.placed.find((each) => each.index === index), arrows[event.key], this.grid()];
    if (event.key === "Delete" || event.key === "Backspace") this.draft.remove([index]);
    else if (from && by) {
      const edge = event.shiftKey ? (by.x === 0 ? "s" : "e") : undefined;
      const step = event.altKey ? { x: by.x * grid.cell.width, y: by.y * grid.cell.height } : by;
      this.put(
        { ...from, item: this.draft.itemAt([index]) ?? {} },
        dragged(from.area, edge, step, grid),
        edge,
        `keys ${index}`,
      );
    } else return;
    event.preventDefault();
    event.stopPropagation();
  }

  private put({ index, kind, item, area: before }: Placed, area: Box, edge: Edge | undefined, cause: unknown): void {
    const grid = this.grid();
    const keepsItsRow = area.x === 0 && area.y % grid.cell.height === 0 && before.x === 0;
    const isOpenEnded = kind.role === "frame" || (kind.rows !== undefined && !kind.rows.least);
    const fitsItsText = kind.role === "title" || kind.role === "corner";
    const fixes = {
      // A reading that has a column but no width would join its label and its value.
      width: !isBlank(item.width) || (edge ? edge !== "n" && edge !== "s" : !fitsItsText && !keepsItsRow),
      height: !isBlank(item.height) || (edge ? edge !== "w" && edge !== "e" : isOpenEnded),
    };
    if (kind.fields.includes("font") && !fitsItsText && area.y % grid.cell.height !== 0) fixes.width = true;
    this.pinAll(cause);
    // The frame follows at once, and the dots when the runtime has drawn them.
    this.placed = this.placed.map((each) => (each.index === index ? { ...each, area } : each));
    this.draft.change([index], fieldsFor(area, fixes, grid, liesOver(kind)), cause);
  }
}
