/** Lays a screen's items out afresh for a display: in bands from top to bottom, in the order in which they stood. */
import { isBlank, type Settings, toNumber } from "../../../lib/config/fields";
import { type KindFacts, liesOver, placeFields } from "../../../lib/config/items";
import { factsOf } from "../../editor/items/kinds";
import { textOf, without, withoutBlanks } from "../../editor/settings";
import { kinds } from "./kinds";
import { type Grid, isGraphic } from "./placing";

/** Items side by side. */
interface Band {
  type: "header" | "line" | "tall" | "rule";
  items: Settings[];
  height: number;
}

/** In dots. The other fonts fit one row. */
const fontHeights: Partial<Record<string, number>> = { bold: 14, medium: 16, large: 24, huge: 32 };
const dots = { row: 8, header: 9, boldHeader: 14, rule: 3, gap: 3, boldLetter: 8, letter: 6 };
/** Half of a narrower display holds no reading. */
const leastColsForPairs = 16;

const facts = (item: Settings): KindFacts => factsOf(kinds, item);
const total = (bands: readonly Band[]): number => bands.reduce((sum, { height }) => sum + height, 0);
const textHeight = ({ font, scale }: Settings): number =>
  (fontHeights[textOf(font)] ?? dots.row) * (toNumber(scale) ?? 1);

/** An item with no position stands where the runtime would put it, near the row of its number. */
function inReadingOrder(items: readonly Settings[]): Settings[] {
  const spot = (item: Settings): [number, number] => [
    toNumber(item.top) ?? ((toNumber(item.row) ?? items.indexOf(item) + 1) - 1) * dots.row,
    toNumber(item.left) ?? ((toNumber(item.col) ?? 1) - 1) * dots.letter,
  ];
  return items.toSorted((a, b) => spot(a)[0] - spot(b)[0] || spot(a)[1] - spot(b)[1]);
}

/** The item by itself, with no more than this display can do. */
function bandFor(given: Settings, grid: Grid): Band {
  const { rows, role } = facts(given);
  const item = without(given, isGraphic(grid) ? placeFields : [...placeFields, "font", "scale", "axes"]);
  // Of all that a character module shows, only a picture can be inverted.
  if (!isGraphic(grid) && !facts(item).fields.includes("dither")) delete item.invert;
  const band = (type: Band["type"], height: number, only = item): Band => ({ type, height, items: [only] });
  if (role === "rule") return band("rule", dots.rule);
  if (rows && (rows.least ?? 1) * grid.cell.height > grid.height) return band("line", 1, without(item, ["kind"]));
  if (rows) return band("tall", Math.min(isGraphic(grid) ? rows.graphic * dots.row : (rows.least ?? 1), grid.height));
  const ownRows = (toNumber(given.height) ?? 1) / (isBlank(given.left ?? given.top) ? 1 : dots.row);
  if (ownRows >= 2 && isBlank(given.font) && isBlank(given.scale))
    return band("tall", Math.min(2 * grid.cell.height, grid.height));
  return band("line", isGraphic(grid) ? textHeight(item) : 1);
}

function bandsFor(items: readonly Settings[], grid: Grid): Band[] {
  const bands = inReadingOrder(items).map((item) => bandFor(item, grid));
  const [title, corner] = ["title", "corner"].map((role) =>
    bands.find(({ type, items: [item = {}] }) => type === "line" && facts(item).role === role),
  );
  if (!title) return bands;
  const both = [title, ...(corner && grid.width >= leastColsForPairs * grid.cell.width ? [corner] : [])];
  const height = isGraphic(grid) ? dots.header : 1;
  const header: Band = { type: "header", height, items: both.flatMap((band) => band.items) };
  return [header, ...bands.filter((band) => !both.includes(band))];
}

/** Puts the last two neighbours that `suit` side by side. Returns whether there were any. */
function pairUp(bands: Band[], suit: (band: Band) => boolean, isSameType = true): boolean {
  const isFree = (band?: Band): band is Band => band?.items.length === 1 && suit(band);
  const at = bands.findLastIndex(
    (band, index) => isFree(band) && isFree(bands[index + 1]) && (!isSameType || band.type === bands[index + 1]?.type),
  );
  const [first, second] = bands.slice(at, at + 2);
  if (at < 0 || !first || !second) return false;
  bands.splice(at, 2, {
    ...first,
    items: [...first.items, ...second.items],
    height: Math.max(first.height, second.height),
  });
  return true;
}

/** Gives up one thing after another until the bands fit. What still has no room is returned. */
function squeeze(bands: Band[], grid: Grid): Band[] {
  const canPair = grid.width >= leastColsForPairs * grid.cell.width;
  const lower = (suits: (band: Band) => boolean, change: (band: Band) => Partial<Band>): boolean => {
    const band = bands.findLast(suits);
    return band !== undefined && Boolean(Object.assign(band, change(band)));
  };
  const { height: row } = grid.cell;
  const steps = [
    // Half of a character module is too narrow for big digits.
    () => canPair && pairUp(bands, ({ type, height }) => type === "tall" && (isGraphic(grid) || height === row)),
    () =>
      lower(
        ({ type, height }) => type === "rule" && height > 0,
        () => ({ height: 0, items: [] }),
      ),
    () =>
      lower(
        ({ type, height }) => type === "header" && height > row,
        () => ({ height: row }),
      ),
    () =>
      lower(
        ({ type, height }) => type === "line" && height > row,
        ({ items }) => ({ height: row, items: items.map((item) => without(item, ["font", "scale"])) }),
      ),
    () =>
      lower(
        ({ type, height }) => type === "tall" && height > 2 * row,
        () => ({ height: 2 * row }),
      ),
    () => canPair && pairUp(bands, ({ type }) => type === "line"),
    // Big digits become plain ones.
    () =>
      lower(
        ({ type, items }) => type === "tall" && items.every((item) => facts(item).rows?.least ?? !facts(item).rows),
        ({ items }) => ({
          type: "line",
          height: row,
          items: items.map((item) => without(item, facts(item).rows ? ["kind"] : [])),
        }),
      ),
    () => canPair && pairUp(bands, ({ height }) => height === row, false),
  ];
  // The least and the most are short, and read best as a pair.
  if (canPair) while (pairUp(bands, ({ type, items }) => type === "line" && !isBlank(items[0]?.summary)));
  while (total(bands) > grid.height && steps.some((step) => step()));
  const leftOver: Band[] = [];
  while (total(bands) > grid.height) leftOver.unshift(...bands.splice(-1));
  return leftOver;
}

/** Shares out the height that is left, and returns the gap between bands. */
function spread(bands: readonly Band[], grid: Grid): number {
  const spare = (): number => grid.height - total(bands);
  const [talls, lines] = [bands.filter(({ type }) => type === "tall"), bands.filter(({ type }) => type === "line")];
  const gaps = Math.max(bands.length - 1, 1);
  const enlarge = (some: readonly Band[]): void => {
    const more = some.reduce((sum, { height }) => sum + Math.max(dots.boldHeader - height, 0), 0);
    if (isGraphic(grid) && spare() - more >= gaps)
      for (const band of some) band.height = Math.max(band.height, dots.boldHeader);
  };
  if (grid.height > 4 * dots.row) enlarge(bands.filter(({ type }) => type === "header"));
  if (
    talls.length === 0 &&
    lines.every(({ items }) => items.length === 1 && facts(items[0] ?? {}).fields.includes("font"))
  )
    enlarge(lines);
  if (talls.length === 0)
    return isGraphic(grid) ? Math.min(Math.round(spare() / bands.length), Math.floor(spare() / gaps)) : 0;
  const gap = isGraphic(grid) ? Math.min(Math.floor(spare() / gaps), dots.gap) : 0;
  talls.forEach((band, at) => (band.height += Math.floor((spare() - gap * (bands.length - 1)) / (talls.length - at))));
  return gap;
}

/** The fonts that suit the band, where the user has chosen no large one. */
function lettering(item: Settings, { type, height }: Band): Settings {
  if (!facts(item).fields.includes("font") || type === "tall") return {};
  const font = height >= dots.boldHeader ? "bold" : "proportional";
  if (type === "header") return { font, scale: "", invert: true };
  return textHeight(item) > dots.row || item.font === "tiny" ? {} : { font };
}

function placed(band: Band, y: number, grid: Grid): Settings[] {
  const { items, height, type } = band;
  const [, second] = items;
  const isCorner = second !== undefined && type !== "tall" && facts(second).role === "corner";
  const letters = (textOf(second?.time) || "HH:mm").length + textOf(second?.label).length;
  const letter = !isGraphic(grid) ? 1 : height >= dots.boldHeader ? dots.boldLetter : dots.letter;
  const split = !second
    ? grid.width
    : isCorner
      ? Math.max(grid.width - letters * letter - (letter >> 1), grid.width >> 1)
      : grid.width >> 1;
  // A header is one unbroken bar.
  const gap = !second || (type === "header" && isGraphic(grid)) ? 0 : grid.cell.width;
  return items.map((item, at) => {
    const [x, width] =
      at === 0 ? [0, split - Math.ceil(gap / 2)] : [split + (gap >> 1), grid.width - split - (gap >> 1)];
    const align = at === 1 && isCorner ? { align: "right" } : {};
    if (isGraphic(grid)) return { ...item, ...lettering(item, band), ...align, left: x, top: y, width, height };
    return {
      ...item,
      row: y + 1,
      ...(x > 0 && { col: x + 1 }),
      ...(second && { width }),
      ...(type === "tall" && { height }),
    };
  });
}

/** Frames and upright lines are left out, as nothing tells what they belong round. What has no room comes last. */
export function arranged(items: readonly Settings[], grid: Grid): Settings[] {
  const canShow = (item: Settings): boolean => isGraphic(grid) || !facts(item).graphicOnly;
  const isKept = (item: Settings): boolean =>
    !liesOver(facts(item)) || (facts(item).role === "rule" && item.direction !== "vertical" && canShow(item));
  const kept = items.filter(isKept);
  const all = bandsFor(kept.filter(canShow), grid);
  const leftOver = squeeze(all, grid).flatMap((band) => band.items);
  const bands = all.filter((band) => band.items.length > 0);
  const gap = spread(bands, grid);
  const isCentred = isGraphic(grid) && bands[0]?.type !== "header";
  const top = isCentred ? (grid.height - total(bands) - gap * (bands.length - 1)) >> 1 : 0;
  return [
    ...bands.flatMap((band, at) => placed(band, top + total(bands.slice(0, at)) + at * gap, grid)),
    ...leftOver,
    ...kept.filter((item) => !canShow(item)),
  ].map(withoutBlanks);
}
