import { placeFields } from "../../../lib/config/items";
import { box } from "../dom";
import { select } from "../form/controls";
import { Form } from "../form/form";
import { group, row } from "../form/layout";
import { t } from "../messages";
import { textOf } from "../settings";
import type { Draft, Path } from "./draft";
import { checkItem, factsOf, kindName, type Kinds } from "./kinds";

const restMs = 200;

function formFor(draft: Draft, kinds: Kinds, path: Path): { element: HTMLElement; follow: () => void } {
  const item = draft.itemAt(path) ?? {};
  const names = [...new Set(["kind", ...Object.values(kinds.table).flatMap(({ fields }) => fields)])];
  const node = {
    ...item,
    kind: item.kind ?? kinds.usual(item),
    id: "",
    type: kinds.type,
    display: draft.form.values.display,
  };
  const form = new Form(node, [...names, "display"], (values) => checkItem(kinds, values));
  const has = (name: string) => (each: Form) => factsOf(kinds, each.values).fields.includes(name);
  const kind = select({ words: () => Object.keys(kinds.table), label: (word) => kindName(kinds, word) });
  const element = group(row({ kind }), ...kinds.parts(has))(form);

  let saved = form.result();
  form.watch(() => {
    const result = form.result();
    const changes = names.filter((name) => result[name] !== saved[name]);
    saved = result;
    const fields = Object.fromEntries(changes.map((name) => [name, result[name]]));
    if (changes.length > 0) draft.change(path, fields, `${path.join()} ${changes.join()}`);
  });

  // A drag changes the item too. Its fields follow when that rests, so as not to slow it.
  let timer: number | undefined;
  const { revision } = draft;
  const catchUp = (): void => {
    const moved = draft.itemAt(path) ?? {};
    const changes = Object.fromEntries(
      placeFields.filter((name) => textOf(moved[name]) !== textOf(saved[name])).map((name) => [name, moved[name]]),
    );
    Object.assign(saved, changes);
    if (draft.revision === revision && Object.keys(changes).length > 0) form.set(changes);
  };
  const follow = (): void => {
    clearTimeout(timer);
    timer = window.setTimeout(catchUp, restMs);
  };
  return { element, follow };
}

/** The fields of the chosen item. */
export function inspector(draft: Draft, kinds: Kinds): HTMLElement {
  const element = box("inspector");
  let shown: ReturnType<typeof formFor> | undefined;
  const rebuild = (): void => {
    shown = draft.chosen && formFor(draft, kinds, draft.chosen);
    element.replaceChildren(shown?.element ?? box("hint", t(`items.empty.${kinds.type}`)));
  };
  draft.form.watch(() => shown?.follow());
  draft.form.onChange(() => [draft.revision, draft.form.values.display], rebuild);
  rebuild();
  return element;
}
