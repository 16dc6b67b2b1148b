import { messageOf } from "../../../lib/errors";
import { box, button, el, icon, setText } from "../../editor/dom";
import type { Part } from "../../editor/form/form";
import { t } from "../../editor/messages";
import { keepImage } from "./image-file";

const accept = ".png,.jpg,.jpeg,.gif,.bmp,.pbm,.xbm";

export const picker: Part = (form) => {
  const chooser = el("input", { type: "file", accept, hidden: true });
  const name = box("file");
  const remark = box("hint");
  const problem = Object.assign(box("problem"), { ariaLive: "polite" });

  async function take(file: File): Promise<void> {
    try {
      const { url, shrunk } = await keepImage(file);
      form.set({ value: url, imageName: file.name });
      setText(remark, shrunk ? t("image.shrunk") : "");
      setText(problem, "");
    } catch (thrown) {
      setText(problem, messageOf(thrown));
    }
  }

  chooser.addEventListener("change", () => {
    const file = chooser.files?.[0];
    if (file) void take(file);
    // Otherwise the same file, edited and chosen again, would be no change.
    chooser.value = "";
  });
  form.watch(() => {
    const kilobytes = Math.ceil((form.text("value").length * 0.75) / 1000);
    setText(name, form.has("value") ? t("image.kept", { name: form.text("imageName"), kilobytes }) : "");
  });
  const choose = button(() => chooser.click(), icon("folder-open-o"), " ", t("image.choose"));
  return box("row", box("control", choose, name, chooser), problem, remark);
};
