import { type Settings, toBoolean, toWord } from "../../lib/config/fields";
import { controlWords } from "../../lib/config/options";
import { flowNode } from "../editor/flow-node";
import { fixedValue, labelWord } from "../editor/labels";
import { t } from "../editor/messages";
import { displayOf, isEnv, modelOf, type Problems, valueOf, valueTypeOf } from "../editor/settings";

function faults(settings: Settings): Problems {
  const value = valueOf(settings);
  if (valueTypeOf(settings) !== "str" || isEnv(value) || toBoolean(value) !== undefined) return {};
  const [word, model] = [toWord(value, controlWords), modelOf(displayOf(settings))];
  if (!word) return { value: t("problem.word") };
  return (word === "invert" || word === "normal") && model && !model.dots ? { value: t("problem.graphicOnly") } : {};
}

export const definition = flowNode("control", {
  value: { fixed: ["str", "json"], words: controlWords },
  faults,
  parts: [],
  label: (node, title) => labelWord("control", fixedValue(node)) || title,
});
