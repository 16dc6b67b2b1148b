import { box, el, iconButton } from "../../editor/dom";
import type { Form, Part } from "../../editor/form/form";
import { t } from "../../editor/messages";
import { valueTypeOf } from "../../editor/settings";
import { draw, type Drawing, fromText, indexAt, shifted, toText, glyphWidth, withLine } from "./drawing";

const arrows: Record<string, readonly [right: number, down: number]> = {
  left: [-1, 0],
  right: [1, 0],
  up: [0, -1],
  down: [0, 1],
};

const drawingOf = (form: Form): Drawing => fromText(form.text("value"));
const save = (form: Form, drawing: Drawing): void => form.set({ value: toText(drawing) });

function tools(form: Form): HTMLElement {
  const tool = (icon: string, key: string, change: (drawing: Drawing) => Drawing): HTMLElement =>
    iconButton(icon, t(`glyph.${key}`), () => save(form, change(drawingOf(form))));
  return box(
    "tools",
    ...Object.entries(arrows).map(([way, step]) => tool(`arrow-${way}`, way, (drawing) => shifted(drawing, ...step))),
    tool("adjust", "invert", (drawing) => drawing.map((isOn) => !isOn)),
    tool("eraser", "erase", () => draw(() => false)),
  );
}

/** The first dot of a stroke decides whether it draws or erases. */
function followPointer(form: Form, pad: HTMLElement, dots: readonly Element[]): void {
  let stroke: { ink: boolean; last: number } | undefined;
  const touch = ({ clientX, clientY }: PointerEvent): void => {
    const under = document.elementFromPoint(clientX, clientY);
    const index = dots.findIndex((dot) => dot === under);
    if (index < 0) {
      if (stroke) stroke.last = -1;
      return;
    }
    stroke ??= { ink: !drawingOf(form)[index], last: -1 };
    save(form, withLine(drawingOf(form), stroke.last < 0 ? index : stroke.last, index, stroke.ink));
    stroke.last = index;
  };
  pad.addEventListener("pointerdown", (event) => {
    stroke = undefined;
    pad.setPointerCapture(event.pointerId);
    touch(event);
  });
  pad.addEventListener("pointermove", (event) => {
    if (pad.hasPointerCapture(event.pointerId)) touch(event);
  });
}

/** The pad is one stop for Tab; the arrows move inside it. */
function followKeys(form: Form, dots: readonly HTMLElement[]): void {
  dots.forEach((dot, index) => {
    dot.addEventListener("focus", () => dots.forEach((each) => (each.tabIndex = each === dot ? 0 : -1)));
    dot.addEventListener("keydown", (event) => {
      const step = arrows[event.key.replace("Arrow", "").toLowerCase()];
      if (step) dots[indexAt((index % glyphWidth) + step[0], Math.floor(index / glyphWidth) + step[1])]?.focus();
      else if (event.key === " ") save(form, drawingOf(form).with(index, !drawingOf(form)[index]));
      else return;
      event.preventDefault();
      event.stopPropagation();
    });
  });
}

export const glyphPad: Part = (form) => {
  const dots = drawingOf(form).map((_, index) => {
    const ariaLabel = t("glyph.dot", { row: Math.floor(index / glyphWidth) + 1, col: (index % glyphWidth) + 1 });
    return el("div", { role: "checkbox", ariaLabel, tabIndex: index === 0 ? 0 : -1 });
  });
  const pad = Object.assign(box("pad", ...dots), { role: "group", ariaLabel: t("valueType.drawn") });
  followPointer(form, pad, dots);
  followKeys(form, dots);
  form.watch(() => {
    const drawing = drawingOf(form);
    dots.forEach((dot, index) => (dot.ariaChecked = String(drawing[index])));
  });
  // An untouched pad is a blank glyph, not a missing one.
  form.onChange(
    () => valueTypeOf(form.values) === "drawn" && !form.has("value"),
    () => {
      if (valueTypeOf(form.values) === "drawn") save(form, drawingOf(form));
    },
  );
  return box("row", box("glyph", pad, box("group", tools(form), box("hint", t("glyph.howTo")))));
};
