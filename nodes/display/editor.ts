import { textInput } from "../editor/form/controls";
import { type Definition, editedBy } from "../editor/form/dialog";
import { row, section } from "../editor/form/layout";
import { t } from "../editor/messages";
import type { EditedNode } from "../editor/settings";
import { addSidebar, removeSidebar } from "../editor/sidebar";
import { checkDisplay, checkDisplayDraft } from "./editor/check";
import { displayLabel } from "./editor/label";
import { parts } from "./editor/parts";
import { suggestWiring } from "./editor/suggest";
import { modelNames, pinFields } from "./editor/wired";

const unattendedFields = ["idleSeconds", "idleLevel", "rotateSeconds"];
const unattended = section(
  "unattended",
  (form) => unattendedFields.some((field) => form.has(field)),
  ...unattendedFields.map((field) => row({ [field]: textInput(() => t(`fallback.${field}`)) })),
);

const blankAtFirst = [
  ...["interface", "cols", "rows", "rom", "upsideDown", ...pinFields, "gpioChip", "gpioDriver"],
  ...["i2cBus", "address", "registerAddress", "backpack", "backpackMap", "spiBus", "spiDevice"],
  ...["backlightPwm", "backlightActiveLow", "contrastPwm", "contrastRange", "contrastInverted"],
  ...["repairSeconds", "timingScale", "onClose", ...unattendedFields],
];

export const definition: Definition = {
  ...editedBy({
    fields: {
      name: "",
      model: modelNames[0],
      simulate: false,
      ...Object.fromEntries(blankAtFirst.map((field) => [field, ""])),
    },
    check: checkDisplay,
    checkDraft: checkDisplayDraft,
    prepare: suggestWiring,
    // The advanced settings stay last.
    parts: [...parts.slice(0, -1), unattended, ...parts.slice(-1)],
  }),
  category: "config",
  paletteLabel: () => t("node.display"),
  label(this: EditedNode): string {
    return displayLabel(this);
  },
  onpaletteadd: addSidebar,
  onpaletteremove: removeSidebar,
};
