import { isBlank, toNumber } from "../../../lib/config/fields";
import { liesOver } from "../../../lib/config/items";
import { intersect } from "../../../lib/drawing/scene/box";
import type { Marks } from "../../editor/items/list";
import { t } from "../../editor/messages";
import { nameOf, takesValues } from "./kinds";
import type { Grid, Placed } from "./placing";
import { isSlot } from "./slots";

export const takesAll = ({ kind, item }: Pick<Placed, "kind" | "item">, topics: number): boolean =>
  topics > 1 && takesValues(kind, item) && isBlank(item.topic) && isBlank(item.path);

/** `topics` counts those that the deployed node has had. `sampled` are the items that none of its messages has suited. */
export function warningsFor(
  placed: readonly Placed[],
  grid: Grid,
  topics: number,
  sampled: ReadonlySet<number>,
): Marks {
  function warningFor({ index, kind, item, area, cut }: Placed): string | false {
    const other = placed.find((each) => each.index !== index && !liesOver(each.kind) && intersect(each.area, area));
    if (other && !liesOver(kind)) return t("designer.overlaps", { name: nameOf(other) });
    const unit = (item.left ?? item.top) === undefined ? grid.cell : { width: 1, height: 1 };
    if ((["width", "height"] as const).some((side) => ((toNumber(item[side]) ?? 0) - 1) * unit[side] >= area[side]))
      return t("designer.cut");
    if (isSlot(item)) return t("designer.slot");
    if (cut) return t(cut === "label" ? "designer.labelCut" : "designer.valueCut");
    if (takesAll({ kind, item }, topics)) return t("designer.takesAll");
    return topics > 0 && sampled.has(index) && t("designer.sampled");
  }
  return new Map(
    placed.flatMap((each) => {
      const text = warningFor(each);
      return text ? [[String(each.index), { text, isWarning: true }]] : [];
    }),
  );
}
