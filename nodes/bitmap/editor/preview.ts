import { optionsOf } from "../../../lib/commands/names";
import type { Routes } from "../../admin/protocol";
import { box } from "../../editor/dom";
import type { Form, Part } from "../../editor/form/form";
import { GlassView } from "../../editor/glass-view";
import { follow, previewedDisplay } from "../../editor/live";
import { known, pick, valueTypeOf } from "../../editor/settings";

function requestFor(form: Form): Routes["preview"]["request"] | undefined {
  const isFixed = ["image", "str"].includes(valueTypeOf(form.values)) && "value" in known(form.values);
  if (!isFixed || Object.keys(form.problems).length > 0) return undefined;
  return {
    display: previewedDisplay(form.values, "MT-12864K"),
    image: form.text("value"),
    options: known(pick(form.result(), optionsOf.bitmap)),
  };
}

/** The runtime makes the dots with the code that the node will use, so they are the very same. */
export const preview: Part = (form) => {
  const glass = new GlassView();
  follow(form, "preview", () => requestFor(form), glass.showOutcome);
  return box("row", glass.element, glass.problem);
};
