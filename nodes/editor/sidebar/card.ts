import type { DisplayView } from "../../admin/protocol";
import { box, el, iconButton, setText } from "../dom";
import { GlassView } from "../glass-view";
import { phrase } from "../labels";
import { t, tOr } from "../messages";
import { displayType } from "../settings";

function remarks({ glass }: DisplayView): string[] {
  if (!glass) return [];
  return [
    glass.on ? "" : t("sidebar.off"),
    glass.backlight === 100 ? "" : t("sidebar.backlight", { percent: Math.round(glass.backlight) }),
    glass.contrast === 50 ? "" : t("sidebar.contrast", { percent: Math.round(glass.contrast) }),
  ].filter(Boolean);
}

/** One display in the sidebar. */
export class Card {
  readonly glass = new GlassView();
  readonly element: HTMLElement;
  stamp = "";
  private readonly name = el("h3");
  private readonly model = box("hint");
  private readonly state = box("state");
  private readonly details = box("hint");
  private readonly error = box("problem");

  constructor(configId: string) {
    const edit = iconButton("pencil", t("sidebar.edit"), () => {
      // The sidebar stays live while a dialog is open, and the editor may have lost the node since the deploy.
      const isFree = !document.querySelector(".red-ui-tray") && RED.nodes.node(configId);
      if (isFree) RED.editor.editConfig("", displayType, configId);
    });
    edit.classList.add("red-ui-button-small");
    const header = el("header", {}, box("title", this.name, this.model), this.state, edit);
    this.element = el("section", { className: "melt-lcd-card" }, header, this.glass.element, this.details, this.error);
  }

  show(view: DisplayView): void {
    const { name, model, status, error } = view;
    const title = name || model;
    this.stamp = view.stamp;
    const besides = title.includes(model) ? "" : model;
    setText(this.name, title);
    setText(this.model, besides);
    this.name.title = phrase(title, besides);
    setText(this.state, tOr(status.text, status.text));
    this.state.dataset.fill = status.fill;
    setText(this.details, remarks(view).join(" · "));
    setText(this.error, error ? t(status.fill === "red" ? "sidebar.error" : "sidebar.lastError", { ...error }) : "");
    this.error.classList.toggle("melt-lcd-past", status.fill !== "red");
    this.glass.show(view.glass, title);
  }
}
