import { call } from "../../editor/api";
import { box, button, el } from "../../editor/dom";
import type { Form } from "../../editor/form/form";
import { GlassView } from "../../editor/glass-view";
import { listed } from "../../editor/items/draft";
import { previewedDisplay } from "../../editor/live";
import { t } from "../../editor/messages";
import type { Settings } from "../../editor/settings";
import { layoutsFor } from "./layouts";
import type { Grid } from "./placing";

/** The starting layouts for the display, each with its picture. They show while the screen has no items. */
export function gallery(form: Form, grid: () => Grid, start: (items: Settings[]) => void): HTMLElement {
  const choices = Object.assign(box("layouts"), { role: "group", ariaLabel: t("layouts.title") });
  const element = el("div", {}, box("heading", t("layouts.title")), choices);

  function choiceOf({ name, items }: { name: string; items: Settings[] }): HTMLElement {
    const glass = new GlassView(2);
    glass.element.className = "melt-lcd-thumbnail";
    glass.element.ariaHidden = "true";
    const request = { id: "", display: previewedDisplay(form.values), settings: { items } };
    // Without its picture a layout still has its name, and the large preview says what has gone wrong.
    call("screen-preview", request, form.open.signal).then(
      (reply) => glass.show(reply.glass, ""),
      () => undefined,
    );
    return button(() => start(items), glass.element, t(`layouts.name.${name}`));
  }

  let drawnFor = "";
  form.watch(() => {
    element.hidden = listed(form.values.items).length > 0;
    if (element.hidden || drawnFor === JSON.stringify(previewedDisplay(form.values))) return;
    drawnFor = JSON.stringify(previewedDisplay(form.values));
    choices.replaceChildren(...layoutsFor(grid()).map(choiceOf));
  });
  return element;
}
