import { box, el, setText } from "../../editor/dom";
import { GlassView } from "../../editor/glass-view";
import { keypad } from "../../editor/keypad";
import { t } from "../../editor/messages";
import type { PageView } from "../protocol";
import { follow, KeySender, type Trouble } from "./line";
import { language } from "./words";

const largestPitch = 12;
const blinkCheckMs = 100;

const title = el("h1");
const glass = new GlassView(largestPitch);
const cover = Object.assign(box("cover"), { role: "status" });
const area = box("key-area", glass.element, cover);
const note = Object.assign(box("note"), { role: "status" });
const sender = new KeySender((wasTaken) => setText(note, wasTaken ? "" : t("web.page.keyLost")));

let mayPress = false;
let blinking: number | undefined;
const pad = keypad(["up", "down", "enter", "back"], area, (key) => {
  if (mayPress) sender.send(key);
});

function showView({ name, keys, glass: dots }: PageView): void {
  document.title = name || t("web.page.title");
  setText(title, name);
  pad.hidden = !keys;
  if (!dots) return;
  glass.show(dots, document.title);
  const canvas = glass.frame.querySelector("canvas");
  if (canvas) area.style.setProperty("--ratio", String(canvas.width / canvas.height));
  if (dots.cursor?.blink) blinking = window.setInterval(() => glass.redraw(), blinkCheckMs);
}

function show(news: PageView | Trouble): void {
  clearInterval(blinking);
  const [view, state] = typeof news === "string" ? [undefined, news] : [news, news.state];
  if (view) showView(view);
  document.body.dataset.state = state;
  const isOff = view?.glass?.on === false;
  setText(cover, state !== "live" ? t(`web.page.${state}`) : isOff ? t("web.page.off") : "");
  // Nobody acts on what they cannot see.
  mayPress = view?.state === "live" && view.keys;
  pad.ariaDisabled = String(!mayPress);
}

document.documentElement.lang = language;
document.body.append(el("main", {}, title, area, pad, note));
pad.hidden = true;

/** A held key of the keyboard repeats as a real one does: only up and down, and never ahead of the glass. */
function dropRepeat(event: KeyboardEvent): void {
  if (!event.repeat || event.key === "Tab" || (!sender.isBusy && /^Arrow(Up|Down)$/.test(event.key))) return;
  event.preventDefault();
  event.stopPropagation();
}
document.addEventListener("keydown", dropRepeat, { capture: true });
// The keyboard works without a Tab first, but an embedded page takes the focus only when it is clicked.
document.addEventListener("click", ({ detail }) => detail > 0 && area.focus({ preventScroll: true }));
if (window.parent === window) area.focus();

follow(show);
