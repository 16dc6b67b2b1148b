import { toBoolean } from "../../../config";
import { keyOf } from "../../../readings";
import { isSetting, type MenuKind, textRow } from "./kind";

const read = (given: unknown): boolean | undefined => (isSetting(given) ? toBoolean(keyOf(String(given))) : undefined);

export const onOff: MenuKind = {
  fields: ["label", "topic", "value", "words"],
  read: (_, { label, readingOptions }) => ({
    holds: { initial: false, allowed: { en: "true or false", ru: "true или false" }, read },
    enter: (value) => ({ commit: !value }),
    tick: (value) => (readingOptions.words ? undefined : Boolean(value)),
    row: (value, { on, off }) => textRow(label, readingOptions.words?.get(value ? "1" : "0") ?? (value ? on : off)),
  }),
};
