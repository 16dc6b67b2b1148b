/** Makes the pictures in docs/images. With a folder as its argument, it fills that with every dialog in every look. */
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import type { Browser } from "playwright-core";
import { root } from "./build/output";
import { Editor, launchChromium, type Look } from "./editor/browser";
import { startNodeRed } from "./editor/node-red";
import { specimens } from "./editor/specimens";

const images = path.join(root, "docs/images");

async function withNodeRed(flows: unknown[], use: (url: string) => Promise<void>): Promise<void> {
  const userDir = mkdtempSync(path.join(tmpdir(), "melt-lcd-"));
  const nodeRed = await startNodeRed({ userDir, flows });
  try {
    await use(nodeRed.url);
  } finally {
    await nodeRed.stop();
    rmSync(userDir, { recursive: true });
  }
}

async function shootDialog(editor: Editor, id: string, file: string): Promise<void> {
  await editor.edit(id);
  if (["bitmap", "print", "widget", "screen", "menu", "alarms"].includes(id)) await editor.glass.waitFor();
  const form = editor.dialog.locator(".melt-lcd-form");
  // It waits until the form has stopped moving.
  await form.scrollIntoViewIfNeeded();
  const { x = 0, y = 0, width = 0, height = 0 } = (await form.boundingBox()) ?? {};
  await editor.page.screenshot({ path: file, clip: { x: x - 10, y: y - 4, width: width + 20, height: height + 4 } });
  await editor.close("cancel");
}

const tall = { width: 1400, height: 1800 };

/** The boiler room's three pages, its menu, an edit and an alarm, as the sidebar draws them, and a page in the designer. */
async function shootPanel(browser: Browser): Promise<void> {
  const flow = JSON.parse(readFileSync(path.join(root, "examples/21 - Boiler room.json"), "utf8")) as {
    id: string;
    name?: string;
  }[];
  await withNodeRed(
    flow.map((node) => ({ ...node, rotateSeconds: "" })),
    async (url) => {
      const editor = await Editor.open(browser, url, { viewport: { width: 1366, height: 768 }, scale: 2 });
      const { page } = editor;
      const card = page.locator(".melt-lcd-card");
      const pictures: string[] = [];
      const idOf = (name: string): string => flow.find((node) => node.name === name)?.id ?? "";
      const inject = (name: string): Promise<unknown> => page.request.post(`${url}inject/${idOf(name)}`);
      const shootAfter = async (keys: string[], waitMs = 1000): Promise<void> => {
        for (const name of keys) await card.getByRole("button", { name, exact: true }).click();
        await page.waitForTimeout(waitMs);
        pictures.push(await card.locator("canvas").evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL()));
      };
      await inject("click: a made-up day");
      for (const keys of [[], ["Down"], ["Down"], ["Enter"], ["Enter", "Up"]]) await shootAfter(keys);
      await inject("click: pressure falls");
      await shootAfter([], 12_000);
      await editor.edit(idOf("day"));
      await editor.dialog.locator(".melt-lcd-offers button").first().waitFor();
      await editor.dialog.locator(".melt-lcd-handle").nth(2).click();
      await page.screenshot({ path: path.join(images, "designer.png"), scale: "css" });
      const sheet = await browser.newPage();
      const style =
        "display: inline-grid; grid-template-columns: repeat(3, auto); gap: 10px; padding: 10px; background: #2b2f2a";
      await sheet.setContent(`<main style="${style}">${pictures.map((src) => `<img src="${src}">`).join("")}</main>`);
      await sheet.locator("main").screenshot({ path: path.join(images, "panel.png") });
    },
  );
}

async function forDocs(browser: Browser): Promise<void> {
  await shootPanel(browser);
  await withNodeRed(specimens, async (url) => {
    const editor = await Editor.open(browser, url, { viewport: tall });
    for (const id of ["gpio4", "defchar", "bitmap", "menu"])
      await shootDialog(editor, id, path.join(images, `dialog-${id}.png`));
  });
}

async function forReview(browser: Browser, folder: string): Promise<void> {
  const looks: Record<string, Look> = { en: {}, ru: { language: "ru" }, dark: { dark: true } };
  await withNodeRed(specimens, async (url) => {
    for (const [name, look] of Object.entries(looks)) {
      const editor = await Editor.open(browser, url, { ...look, viewport: tall });
      await editor.page.locator(".melt-lcd-card").first().waitFor();
      await editor.page.screenshot({ path: path.join(folder, `${name}-editor.png`) });
      for (const { id, type } of specimens) {
        if (type.startsWith("melt-lcd")) await shootDialog(editor, id, path.join(folder, `${name}-${id}.png`));
      }
      for (const complaint of editor.complaints) console.error(complaint);
      await editor.page.close();
    }
  });
}

void launchChromium().then(async (browser) => {
  const folder = process.argv[2];
  await (folder ? forReview(browser, folder) : forDocs(browser)).finally(() => browser.close());
});
