import { box, button, el, setText } from "../../editor/dom";
import type { Draft } from "../../editor/items/draft";
import { t } from "../../editor/messages";
import { arranged } from "./arrange";
import { type Grid, isGraphic, type Placed } from "./placing";
import { isSlot } from "./slots";

/** Items that end before this share of the glass were laid out for a smaller one. */
const leastShare = { width: 0.85, height: 0.51 };

/** Whether the items seem to be laid out for another display. `isLost` says that some are not on the glass at all. */
function isMisfit(placed: readonly Placed[], isLost: boolean, grid: Grid): boolean {
  const right = Math.max(...placed.map(({ area }) => area.x + area.width));
  const bottom = Math.max(...placed.map(({ area }) => area.y + area.height));
  const isSmall =
    right < leastShare.width * grid.width || (isGraphic(grid) && bottom < leastShare.height * grid.height);
  return isLost || placed.some(({ cut }) => cut === "value") || (placed.length > 1 && isSmall);
}

/** The line below the glass. It says what can be done next, and has a button for that where one helps. */
export class Advice {
  private readonly text = Object.assign(box("hint"), { ariaLive: "polite" });
  private readonly arranger = button(() => this.arrange(), t("designer.arrange"));
  private readonly remover = button(() => this.removeSlots(), t("designer.removeSlots"));
  readonly element = el("div", { className: "melt-lcd-advice" }, this.text, this.remover, this.arranger);
  private remark = "";
  private doubts = false;
  private judgedFor = "";

  constructor(
    private readonly draft: Draft,
    private readonly grid: () => Grid,
  ) {
    for (const each of [this.arranger, this.remover]) each.classList.add("red-ui-button-small");
    draft.form.watch(() => this.redraw());
  }

  say(remark: string): void {
    this.remark = remark;
    this.redraw();
  }

  /** It raises a doubt only when it first sees a display, as a screen that is being built is half empty too. */
  judge(placed: readonly Placed[], isLost: boolean): void {
    const grid = this.grid();
    const isNew = this.judgedFor !== JSON.stringify(grid);
    this.judgedFor = JSON.stringify(grid);
    const wouldChange = (): boolean => JSON.stringify(arranged(this.items, grid)) !== JSON.stringify(this.items);
    this.doubts = (isNew || this.doubts) && isMisfit(placed, isLost, grid) && wouldChange();
    if (isNew) this.remark = "";
    this.redraw();
  }

  private get items(): Record<string, unknown>[] {
    return this.draft.all.map(({ item }) => item);
  }

  private arrange(): void {
    const [before, after] = [this.items, arranged(this.items, this.grid())];
    this.doubts = false;
    this.remark = t(after.length < before.length ? "designer.arrangedWithout" : "designer.arranged");
    this.draft.replace(after, [0]);
  }

  private removeSlots(): void {
    const left = this.items.filter((item) => !isSlot(item));
    this.draft.replace(arranged(left, this.grid()), [0]);
    this.arranger.focus();
  }

  private redraw(): void {
    const { items, doubts, remark } = this;
    const hasSlots = items.some(isSlot);
    setText(this.text, doubts ? t("designer.misfit") : hasSlots ? t("designer.fill") : remark || t("designer.howTo"));
    this.element.classList.toggle("melt-lcd-warning", doubts);
    this.element.hidden = items.length === 0;
    this.remover.hidden = !hasSlots || doubts;
    this.arranger.hidden = !this.remover.hidden;
  }
}
