import { type CommandName, optionsOf } from "../../lib/commands/names";
import { textInput } from "./form/controls";
import { type Definition, type Dialog, editedBy } from "./form/dialog";
import type { Form, Part } from "./form/form";
import { hint, row, when } from "./form/layout";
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
  neighboursOf,
  type Problems,
  type Settings,
  textOf,
} from "./settings";

interface Labelled {
  /** Says what the node does. `title` is its name in the palette. */
  label: (node: Settings, title: string) => string;
}

interface FlowNode extends Labelled {
  value?: ValueKinds;
  /** Fields that only the editor reads. */
  ownFields?: Settings;
  /** What can never work, beside options that are wrong by themselves. */
  faults?: (settings: Settings) => Problems;
  /** What the open dialog marks, but a deploy lets pass. */
  doubts?: (settings: Settings) => Problems;
  /** Above the value. */
  first?: Part[];
  /** Whether the value plays a part. */
  needsValue?: (form: Form) => boolean;
  parts: Part[];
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

/** A node from the palette takes the display of its tab's other nodes, or else the only one that it could use. */
export function chooseLikelyDisplay(this: EditedNode): void {
  const tab = RED.workspaces.active();
  const usable = allDisplays().filter(({ z }) => !z || z === tab);
  const onTab = usable.filter(({ id }) => neighboursOf({ display: id }).some(({ z }) => z === tab));
  const [only, other] = onTab.length > 0 ? onTab : usable;
  if (isFromPalette(this) && !other && only) this.display = only.id;
}

/** A node that is pasted or imported is known to the editor by the time that it is added. */
export const isFromPalette = ({ id }: EditedNode): boolean => RED.nodes.node(id) === undefined;

export const nameRow = row({ name: textInput() });

export function flowNode(name: CommandName, node: FlowNode): Definition {
  const { value, ownFields, faults, doubts, first = [], needsValue = () => true, parts } = node;
  const names: readonly OptionName[] = optionsOf[name];
  const check = (settings: Settings): Problems => {
    const problem = value && checkValue(settings);
    return { ...faults?.(settings), ...checkOptions(settings, names), ...(problem && { value: problem }) };
  };
  return displayUser(name, {
    label: node.label,
    fields: {
      ...(value && { value: "payload", valueType: "msg" }),
      ...Object.fromEntries(names.map((option) => [option, ""])),
      ...ownFields,
    },
    check,
    checkDraft: (settings) => ({ ...doubts?.(settings), ...check(settings) }),
    parts: [
      ...first,
      ...(value ? [when(needsValue, valueRow(value, name))] : []),
      ...parts,
      ...(names.includes("page") ? [options(["page"])] : []),
      nameRow,
    ],
  });
}

/** Any node of the palette: one that has a name and a display. */
export function displayUser(name: string, { label, fields, parts, ...rest }: Dialog & Labelled): Definition {
  const dialog = editedBy({ ...rest, fields: { name: "", display: "", ...fields }, parts: [displayChoice, ...parts] });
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
    onadd: chooseLikelyDisplay,
  };
}
