import { t } from "../messages";
import { allDisplays, isTrue } from "../settings";
import { LiveList } from "./live-list";

const id = "melt-lcd";
const action = "melt-lcd:show-displays";
const introduced = "melt-lcd-sidebar-introduced";
const moments = ["flows:loaded", "deploy"];

const show = (): void => RED.sidebar.show(id);

/** A simulated display can be seen nowhere else, so the first one in this browser opens the tab. */
function introduce(): void {
  if (RED.settings.getLocal(introduced) || !allDisplays().some((display) => isTrue(display.simulate))) return;
  RED.settings.setLocal(introduced, "true");
  // After loading the flows, the editor goes on to restore its last tab.
  setTimeout(show);
}

export function addSidebar(): void {
  RED.sidebar.addTab({
    id,
    action,
    name: t("sidebar.name"),
    label: t("sidebar.label"),
    iconClass: "fa fa-television",
    content: new LiveList().element,
    pinned: true,
    enableOnEdit: true,
  });
  RED.actions.add(action, show);
  for (const moment of moments) RED.events.on(moment, introduce);
}

export function removeSidebar(): void {
  for (const moment of moments) RED.events.off(moment, introduce);
  RED.actions.remove(action);
  RED.sidebar.removeTab(id);
}
