import { optionsOf } from "../../../lib/config/options";
import { messageOf } from "../../../lib/errors";
import type { Routes } from "../../admin/protocol";
import { call } from "../../editor/api";
import { box, setText } from "../../editor/dom";
import type { Form, Part } from "../../editor/form/form";
import { GlassView } from "../../editor/glass-view";
import { t } from "../../editor/messages";
import { displayOf, known, modelOf, pick, sizeFields, valueTypeOf } from "../../editor/settings";

const typingPauseMs = 200;
const standIn = { model: "MT-12864K" };

function requestFor(form: Form): Routes["preview"]["request"] | undefined {
  const isFixed = ["image", "str"].includes(valueTypeOf(form.values)) && "value" in known(form.values);
  if (!isFixed || Object.keys(form.problems).length > 0) return undefined;
  const display = displayOf(form.values);
  return {
    display: display && modelOf(display) ? pick(display, sizeFields) : standIn,
    image: form.text("value"),
    options: known(pick(form.result(), optionsOf.bitmap)),
  };
}

/** The runtime makes the dots with the code that the node will use, so they are the very same. */
export const preview: Part = (form) => {
  const glass = new GlassView();
  const problem = Object.assign(box("problem"), { ariaLive: "polite" });
  let timer: number | undefined;

  async function refresh(): Promise<void> {
    const [request, mine] = [requestFor(form), timer];
    const outcome = await (request && call("preview", request).catch(messageOf));
    if (mine !== timer) return;
    glass.show(typeof outcome === "string" ? undefined : outcome, t("image.preview"));
    setText(problem, typeof outcome === "string" ? outcome : "");
  }

  form.onChange(
    () => requestFor(form),
    () => {
      clearTimeout(timer);
      timer = window.setTimeout(() => void refresh(), typingPauseMs);
    },
  );
  void refresh();
  return box("row", glass.element, problem);
};
