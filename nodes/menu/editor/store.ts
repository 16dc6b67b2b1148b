import type { Routes } from "../../admin/protocol";
import { call } from "../../editor/api";
import { select } from "../../editor/form/controls";
import type { Part } from "../../editor/form/form";
import { group, row, warning, when } from "../../editor/form/layout";
import { t } from "../../editor/messages";
import { isEnv, isTrue } from "../../editor/settings";

/** The choice of a context store, and a warning while a restart would lose the values. */
export const store: Part = (form) => {
  let stores: Routes["stores"]["reply"] = [];
  void call("stores", {}).then(
    (reply) => {
      stores = reply;
      form.set({});
    },
    () => undefined,
  );
  const forgets = (): boolean =>
    !isTrue(form.values.remember) &&
    ![form.values.remember, form.values.store].some(isEnv) &&
    (stores.find(({ name }) => name === form.text("store")) ?? stores[0])?.survivesRestart === false;
  return group(
    row({
      store: select({
        words: () => stores.map(({ name }) => name),
        blank: t("menu.defaultStore"),
        label: (name) => name,
      }),
    }),
    when(forgets, warning("forgets")),
  )(form);
};
