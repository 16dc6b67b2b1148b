type Child = Node | string;

/** Strings become text nodes, so nothing that a user typed can turn into markup. */
export function el<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export const box = (name: string, ...children: Child[]): HTMLDivElement =>
  el("div", { className: `melt-lcd-${name}` }, ...children);

export const icon = (name: string): HTMLElement => el("i", { className: `fa fa-${name}`, ariaHidden: "true" });

export const button = (onclick: () => void, ...content: Child[]): HTMLButtonElement =>
  el("button", { type: "button", className: "red-ui-button", onclick }, ...content);

export function iconButton(name: string, title: string, onclick: () => void): HTMLButtonElement {
  return Object.assign(button(onclick, icon(name)), { title, ariaLabel: title });
}

/** Leaves an unchanged text alone, so that a selection in it survives and a screen reader does not repeat it. */
export function setText(element: HTMLElement, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}
