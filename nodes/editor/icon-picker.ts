import { messageOf } from "../../lib/errors";
import { call } from "./api";
import { box, button, el, iconButton } from "./dom";
import { t } from "./messages";

const pitch = 3;

function drawingOf(pattern: readonly number[]): HTMLCanvasElement {
  const canvas = el("canvas", { width: 5 * pitch, height: 8 * pitch });
  const context = canvas.getContext("2d");
  pattern.forEach((line, y) => {
    for (let x = 0; x < 5; x++) if ((line >> (4 - x)) & 1) context?.fillRect(x * pitch, y * pitch, pitch, pitch);
  });
  return canvas;
}

/** The icons to choose from, which `opener` unfolds. */
export function iconPanel(opener: HTMLElement, choose: (name: string) => void): HTMLElement {
  const panel = Object.assign(box("icons"), { hidden: true, role: "group", ariaLabel: t("icons.insert") });
  opener.onclick = () => void unfold(panel.hidden);

  function choice(name: string, pattern: readonly number[]): HTMLElement {
    const onClick = (): void => {
      opener.focus();
      choose(name);
      void unfold(false);
    };
    return Object.assign(button(onClick, drawingOf(pattern)), { title: `:${name}:`, ariaLabel: name });
  }

  async function unfold(open: boolean): Promise<void> {
    panel.hidden = !open;
    opener.ariaExpanded = String(open);
    if (!open) return;
    const icons = panel.querySelector("button") ? undefined : await call("icons", {}).catch(messageOf);
    if (icons)
      panel.replaceChildren(
        ...(typeof icons === "string" ? [icons] : icons.map(({ name, pattern }) => choice(name, pattern))),
      );
    panel.scrollIntoView({ block: "nearest" });
  }

  return panel;
}

/** An input with a button that unfolds the icons. A click puts one's name where the caret is. */
export function withIconPicker(input: HTMLInputElement | HTMLTextAreaElement): HTMLElement {
  const opener = iconButton("smile-o", t("icons.insert"), () => undefined);
  const panel = iconPanel(opener, (name) => {
    const [start, end] = [input.selectionStart ?? 0, input.selectionEnd ?? 0];
    input.focus();
    input.setRangeText(`:${name}:`, start, end, "end");
    input.dispatchEvent(new Event("input"));
  });
  return box("control", box("picking", input, opener, panel));
}
