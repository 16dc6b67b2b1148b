import type { Settings } from "../../../lib/config/fields";
import type { OfferedValue } from "../../admin/protocol";
import { call } from "../../editor/api";
import { box, button, el, setText } from "../../editor/dom";
import type { Form } from "../../editor/form/form";
import { phrase } from "../../editor/labels";
import { t } from "../../editor/messages";

const refreshMs = 1500;

function itemFor({ topic, path, label, value }: OfferedValue): Settings {
  const name = label.replaceAll("_", " ");
  return {
    ...(topic !== "" && { topic }),
    ...(path !== "payload" && { path }),
    ...(name !== "" && { label: name.charAt(0).toUpperCase() + name.slice(1) }),
    ...(/^-?[1-9]\d*\.\d{3,}$/.test(value) && { decimals: 1 }),
  };
}

/** What the deployed node has had lately. A click makes an item of it. `onNews` runs when a value has changed. */
export function offers(
  form: Form,
  add: (item: Settings) => void,
  onNews: (recent: readonly OfferedValue[]) => void,
): HTMLElement {
  const list = Object.assign(box("offers"), { role: "group", ariaLabel: t("designer.offers") });
  const caption = box("hint", t("designer.noOffers"));
  const values = new Map<string, { element: HTMLElement; shown: HTMLElement; offer: OfferedValue }>();

  function entryFor(offer: OfferedValue): NonNullable<ReturnType<typeof values.get>> {
    const [name, shown] = [phrase(offer.topic, offer.path.replace(/^payload\.?/, "")) || offer.path, el("b")];
    const entry = { element: button(() => add(itemFor(entry.offer)), el("span", {}, name), shown), shown, offer };
    entry.element.title = phrase(offer.topic, offer.path);
    return entry;
  }

  let last = "[]";
  async function refresh(): Promise<void> {
    const recent = await call("recent", { id: form.node.id }).catch(() => []);
    if (form.open.signal.aborted) return;
    setTimeout(() => void refresh(), refreshMs);
    if (last === JSON.stringify(recent)) return;
    last = JSON.stringify(recent);
    // Buttons that are there already stay, as one may be under the pointer or have the focus.
    const keyed = new Map(recent.map((offer) => [JSON.stringify([offer.topic, offer.path]), offer]));
    for (const [key, { element }] of values) if (!keyed.has(key) && values.delete(key)) element.remove();
    for (const [key, offer] of keyed) {
      const entry = values.get(key) ?? entryFor(offer);
      if (!values.has(key)) list.append(entry.element);
      values.set(key, Object.assign(entry, { offer }));
      setText(entry.shown, offer.value);
    }
    setText(caption, t(recent.length > 0 ? "designer.offers" : "designer.noOffers"));
    onNews(recent);
  }

  void refresh();
  return el("div", {}, caption, list);
}
