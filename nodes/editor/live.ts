import { messageOf } from "../../lib/errors";
import type { Routes } from "../admin/protocol";
import { call } from "./api";
import type { Form } from "./form/form";
import { withLabels } from "./messages";
import { displayOf, modelOf, pick, type Settings, sizeFields } from "./settings";

/** The display that a preview is drawn for. While the node has none that the editor can know, it is the `standIn`. */
export function previewedDisplay(values: Settings, standIn = "MT-20S4S"): Settings {
  const display = displayOf(values);
  return display && modelOf(display) ? pick(display, ["id", "rom", ...sizeFields]) : { model: standIn };
}

/**
 * Keeps a preview in step with a form, with one request under way at a time. `show` gets the reply, or why there is
 * none, or nothing when there is nothing to ask. Returns the way to ask again.
 */
export function follow<Route extends keyof Routes>(
  form: Form,
  route: Route,
  request: () => Routes[Route]["request"] | undefined,
  show: (outcome: Routes[Route]["reply"] | string | undefined, isLatest: boolean) => void,
): () => void {
  let [wanted, answered, isAsking] = [0, 0, false];
  async function catchUp(): Promise<void> {
    while (answered < wanted && !form.open.signal.aborted) {
      const [mine, body] = [wanted, request()];
      const outcome = await (body &&
        call(route, body).catch((thrown: unknown) => withLabels(messageOf(thrown), form.node.type)));
      answered = mine;
      show(outcome, mine === wanted);
    }
    isAsking = false;
  }
  const refresh = (): void => {
    wanted++;
    if (isAsking) return;
    isAsking = true;
    // Changes that come together are asked for once, and only when the whole form is built.
    queueMicrotask(() => void catchUp());
  };
  form.onChange(request, refresh);
  refresh();
  return refresh;
}
