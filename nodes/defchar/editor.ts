import { isBlank, type Settings } from "../../lib/config/fields";
import { flowNode } from "../editor/flow-node";
import { group, hint } from "../editor/form/layout";
import { multiline } from "../editor/form/value";
import { described, phrase, shortened } from "../editor/labels";
import { t } from "../editor/messages";
import { options } from "../editor/options";
import { isEnv, type Problems, textOf, valueTypeOf } from "../editor/settings";
import { glyphPad } from "./editor/glyph-pad";
import { pasteBox } from "./editor/paste-box";

/** What a print node has to be sent to show the glyph. */
function spelling({ glyph }: Settings): string {
  const name = shortened(textOf(glyph));
  return Array.from(name).length > 1 && !isEnv(glyph) ? `:${name.replace(/^:|:$/g, "")}:` : name;
}

/** It cannot stop a deploy, since a message may bring the name. */
function namelessDrawing(settings: Settings): Problems {
  const isNameless = valueTypeOf(settings) === "drawn" && isBlank(settings.glyph) && isBlank(settings.slot);
  return isNameless ? { glyph: t("glyph.nameless") } : {};
}

export const definition = flowNode("defchar", {
  value: { fixed: ["json", "bin"], panels: { drawn: group(glyphPad, pasteBox), str: multiline } },
  doubts: namelessDrawing,
  parts: [
    options(["glyph"]),
    hint((form) => (form.has("glyph") ? t("glyph.usage", { text: spelling(form.values) }) : t("glyph.naming"))),
    options(["slot"], (form) => !form.has("glyph")),
  ],
  label: (node, title) => phrase(title, spelling(node) || described(node, "slot")),
});
