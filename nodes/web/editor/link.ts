import { readAll } from "../../display/editor/reading";
import { box, button, el, setText } from "../../editor/dom";
import { type Control, textInput } from "../../editor/form/controls";
import { Form, type Part } from "../../editor/form/form";
import { row } from "../../editor/form/layout";
import { follow } from "../../editor/live";
import { t } from "../../editor/messages";
import { isEnv } from "../../editor/settings";
import { readSecret } from "../settings";
import { newSecret, type WebNode } from "./secret";

/** What Node-RED takes for a password that was left alone. */
const unchanged = "__PWRD__";

const isOwnAddress = (): boolean => /^(localhost|127\.[\d.]+|\[::1\])$/.test(location.hostname);

const secretControl: Control = (draft, field) => {
  const renew = button(() => draft.set({ secret: newSecret() }), t("web.renew"));
  return box("control", textInput()(draft, field), renew);
};

/** The secret, the link that it makes, and that link's QR code. */
export const linkPart: Part = ({ node }) => {
  const { secret, has_secret: isSaved } = (node as WebNode).credentials ?? {};
  // A draft of its own keeps the secret out of the node's fields. It is undefined until a saved one has been fetched.
  const draft = new Form(node, [], (values) => readAll(readSecret, values, {}).problems);
  draft.set({ secret: secret || (isSaved ? undefined : newSecret()) });
  const typed = (): string | undefined => (draft.values.secret === undefined ? undefined : draft.text("secret"));

  // Node-RED saves a credential from the input of this id.
  const toSave = el("input", { type: "hidden", id: "node-input-secret", value: typed() ?? unchanged });
  const link = el("a", { target: "_blank", rel: "noreferrer" });
  const qr = el("img", { alt: t("web.qr"), hidden: true });
  const note = box("hint");
  let deployed: string | undefined;
  draft.onChange(typed, () => (toSave.value = typed() === deployed && !secret ? unchanged : draft.text("secret")));

  const request = (): { id: string; origin: string; secret?: string } => ({
    id: node.id,
    origin: location.origin,
    secret: typed(),
  });
  follow(draft, "web-link", request, (outcome) => {
    const reply = typeof outcome === "object" ? outcome : undefined;
    link.href = link.textContent = reply?.link ?? "";
    link.hidden = qr.hidden = !reply?.qr;
    if (reply?.qr) qr.src = reply.qr;
    if (!reply) {
      setText(note, typeof outcome === "string" ? outcome : "");
      return;
    }
    deployed = reply.saved;
    if (typed() === undefined) draft.set({ secret: deployed });
    const notes = reply.link
      ? [typed() !== deployed && (deployed ? "web.replaces" : "web.afterDeploy"), isOwnAddress() && "web.ownAddress"]
      : [reply.routesAreOff ? "web.routesAreOff" : isEnv(typed()) && "web.fromEnv"];
    setText(note, notes.flatMap((key) => (key ? t(key) : [])).join(" "));
  });

  const shown = box("row", el("label", {}, t("web.link")), box("link", link, qr, note));
  return box("group", row({ secret: secretControl })(draft), shown, toSave);
};
