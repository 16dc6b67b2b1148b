import { isBlank, type Settings } from "../../../lib/config/fields";
import { t } from "../../editor/messages";
import { type EditedNode, isEnv, isTrue, type Problems } from "../../editor/settings";
import { checkAgainstBoard, checkOwnLines, displayAsUser } from "./pin-users";
import { mayBeSimulated, readDisplay } from "./reading";
import { linesOf, pinField, wiredOf } from "./wired";

/** What the runtime would refuse. */
export function checkDisplay(settings: Settings): Problems {
  const { problems } = readDisplay(settings);
  if (isEnv(settings.model) || isEnv(settings.interface)) return problems;
  Object.assign(problems, checkOwnLines(linesOf(settings)));
  const needed = mayBeSimulated(settings) ? [] : wiredOf(settings).required.map(pinField);
  for (const field of needed) if (isBlank(settings[field])) problems[field] = t("problem.pinMissing");
  return problems;
}

/** Adds what depends on the board and on other nodes. */
export function checkDisplayDraft(settings: Settings, node: EditedNode): Problems {
  if (isTrue(settings.simulate)) return checkDisplay(settings);
  return { ...checkAgainstBoard(displayAsUser(settings), node), ...checkDisplay(settings) };
}
