import type { OfferedValue } from "../../admin/protocol";
import { call } from "../api";
import { box, button, el, setText } from "../dom";
import type { Form } from "../form/form";
import { phrase } from "../labels";
import { t } from "../messages";
import { known, type Settings, textOf } from "../settings";

const refreshMs = 1500;
/** A longer list gets a search field. */
const mostAtAGlance = 16;

interface Entry {
  element: HTMLElement;
  offer: OfferedValue;
}

/** Where a value comes from, such as "greenhouse/air temperature". */
export const sourceOf = ({ topic, path }: Settings): string =>
  phrase(textOf(topic), textOf(path).replace(/^payload\.?/, ""));

function redraw({ element, offer }: Entry): void {
  const source = sourceOf({ ...offer });
  const texts = [offer.label || source || offer.path, offer.label === "" ? "" : source, offer.shown];
  [...element.children].forEach((part, at) => setText(part as HTMLElement, texts[at] ?? ""));
  element.title = phrase(offer.topic, offer.path);
  element.classList.toggle("melt-lcd-minor", offer.isMinor);
}

/**
 * What the deployed node has had lately, and the board's own values. A click hands one to `take`.
 * `onNews` runs when a value has changed, with those that came in messages.
 */
export function offers(
  form: Form,
  take: (offer: OfferedValue) => void,
  onNews: (recent: readonly OfferedValue[]) => void = () => undefined,
): HTMLElement {
  const list = Object.assign(box("offers"), { role: "group", ariaLabel: t("designer.offers") });
  const caption = box("hint", t("designer.noOffers"));
  const search = el("input", { type: "search", placeholder: t("designer.search"), hidden: true, oninput: narrow });
  search.ariaLabel = search.placeholder;
  const entries = new Map<string, Entry>();

  function narrow(): void {
    search.hidden = entries.size <= mostAtAGlance && search.value === "";
    const wanted = search.value.trim().toLowerCase();
    for (const { element } of entries.values()) element.hidden = !element.textContent.toLowerCase().includes(wanted);
  }

  function show(recent: readonly OfferedValue[]): void {
    const keyed = new Map(recent.map((offer) => [JSON.stringify([offer.topic, offer.path]), offer]));
    for (const [key, { element }] of entries) if (!keyed.has(key) && entries.delete(key)) element.remove();
    // Buttons that are there already stay, as one may be under the pointer or have the focus.
    let next: HTMLElement | null = null;
    for (const [key, offer] of [...keyed].reverse()) {
      const entry: Entry = entries.get(key) ?? {
        offer,
        element: list.insertBefore(
          button(() => take(entry.offer), el("span"), el("small"), el("b")),
          next,
        ),
      };
      entries.set(key, Object.assign(entry, { offer }));
      redraw(entry);
      next = entry.element;
    }
    narrow();
    const sent = recent.filter(({ isBoard }) => !isBoard);
    setText(caption, t(sent.length > 0 ? "designer.offers" : "designer.noOffers"));
    onNews(sent);
  }

  let last = "[]";
  async function refresh(): Promise<void> {
    const locale = textOf(known(form.values).locale) || t("language");
    const recent = await call("recent", { id: form.node.id, locale }).catch(() => undefined);
    if (form.open.signal.aborted) return;
    setTimeout(() => void refresh(), refreshMs);
    if (!recent || last === JSON.stringify(recent)) return;
    last = JSON.stringify(recent);
    show(recent);
  }

  void refresh();
  return el("div", {}, box("caption", caption, search), list);
}
