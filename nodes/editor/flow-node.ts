import { type CommandName, optionsOf } from "../../lib/config/options";
import { textInput } from "./form/controls";
import { type Definition, editedBy } from "./form/dialog";
import type { Part } from "./form/form";
import { hint, row } from "./form/layout";
import { checkValue, type ValueKinds, valueRow } from "./form/value";
import { described, list } from "./labels";
import { t } from "./messages";
import { checkOptions, type OptionName } from "./option-rules";
import { options } from "./options";
import {
  allDisplays,
  displayOf,
  displayType,
  type EditedNode,
  modelOf,
  type Problems,
  type Settings,
  textOf,
} from "./settings";

interface FlowNode {
  value?: ValueKinds;
  /** Fields that only the editor reads. */
  ownFields?: Settings;
  parts: Part[];
  /** Says what the node does. `title` is its name in the palette. */
  label: (node: Settings, title: string) => string;
}

/** Node-RED has put its list of displays into the template; the draft follows it. */
const displayChoice: Part = (form) => {
  const choice = $("#node-input-display");
  choice.on("change", () => form.set({ display: choice.val() }));
  $("label[for=node-input-display]").text(t("field.display"));
  // Node-RED's pencil and plus are links that the keyboard cannot reach.
  for (const [action, title] of Object.entries({ edit: t("sidebar.edit"), add: t("form.addDisplay") })) {
    const link = $(`a#node-input-btn-display-${action}`).attr({ tabindex: 0, role: "button", "aria-label": title });
    link.on("keydown", ({ key, ctrlKey, metaKey }) => {
      if ((key === "Enter" || key === " ") && !ctrlKey && !metaKey) link.trigger("click");
    });
  }
  return hint(() => {
    const model = modelOf(displayOf(form.values));
    return model ? t(model.dots ? "form.graphicSize" : "form.characterSize", { ...model, ...model.dots }) : "";
  })(form);
};

/** A node from the palette takes the only display that it could use. */
function chooseOnlyDisplay(this: EditedNode): void {
  const usable = allDisplays().filter(({ z }) => !z || z === RED.workspaces.active());
  const isPasted = RED.nodes.node(this.id) !== undefined;
  if (!isPasted && usable.length === 1) this.display = usable[0]?.id;
}

export function flowNode(name: CommandName, { value, ownFields, parts, label }: FlowNode): Definition {
  const names: readonly OptionName[] = optionsOf[name];
  const check = (settings: Settings): Problems => {
    const problem = value && checkValue(settings);
    return { ...checkOptions(settings, names), ...(problem && { value: problem }) };
  };
  const dialog = editedBy({
    fields: {
      ...{ name: "", display: "" },
      ...(value && { value: "payload", valueType: "msg" }),
      ...Object.fromEntries(names.map((option) => [option, ""])),
      ...ownFields,
    },
    check,
    parts: [
      displayChoice,
      ...(value ? [valueRow(value, name)] : []),
      ...parts,
      ...(names.includes("page") ? [options(["page"])] : []),
      row({ name: textInput() }),
    ],
  });
  const title = (): string => t(`node.${name}`);
  return {
    ...dialog,
    defaults: { ...dialog.defaults, display: { value: "", type: displayType, required: true } },
    category: "MELT LCD",
    color: "#b4cf6e",
    icon: `melt-lcd-${name}.svg`,
    inputs: 1,
    outputs: 1,
    paletteLabel: title,
    label(this: EditedNode): string {
      return textOf(this.name) || list(label(this, title()), described(this, "page"));
    },
    labelStyle(this: EditedNode): string {
      return this.name ? "node_label_italic" : "";
    },
    onadd: chooseOnlyDisplay,
  };
}
