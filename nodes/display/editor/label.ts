import { t } from "../../editor/messages";
import { isEnv, isTrue, type Settings, textOf } from "../../editor/settings";
import { wiredOf } from "./wired";

export function displayLabel(node: Settings): string {
  const { model, wiredBy } = wiredOf(node);
  const unnamed = `${isEnv(node.model) ? textOf(node.model) : model.name} (${isTrue(node.simulate) ? t("simulated") : wiredBy})`;
  return textOf(node.name) || unnamed;
}
