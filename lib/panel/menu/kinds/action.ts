import { toBoolean } from "../../../config";
import { type MenuKind, textRow } from "./kind";

export const action: MenuKind = {
  fields: ["label", "topic", "confirm"],
  read(options, { label }) {
    const asks = toBoolean(options.raw("confirm") ?? false);
    const question = asks === undefined ? options.text("confirm") : asks ? `${label}?` : undefined;
    return {
      enter: () => (question === undefined ? { commit: true } : { draft: false }),
      step: (answer) => !answer,
      sends: Boolean,
      row: (answer, { yes, no }, isEdited) =>
        isEdited ? textRow(question ?? label, answer ? yes : no) : textRow(label),
    };
  },
};
