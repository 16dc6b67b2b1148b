import { existsSync } from "node:fs";
import path from "node:path";
import { type Browser, chromium, type Locator, type Page } from "playwright-core";

export interface Look {
  language?: string;
  /** Node-RED 5 only. */
  dark?: boolean;
  viewport?: { width: number; height: number };
  scale?: number;
}

export function launchChromium(): Promise<Browser> {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const executablePath = ["chromium", "chromium-browser", "google-chrome"]
    .flatMap((name) => folders.map((folder) => path.join(folder, name)))
    .find(existsSync);
  if (!executablePath) throw new Error("Chromium is not on the PATH. Install it: apt-get install chromium");
  return chromium.launch({ executablePath });
}

/** Node-RED's editor in a browser, worked as a person would. */
export class Editor {
  /** What the page has complained of. Node-RED reports a node's faults with `console.log`. */
  readonly complaints: string[] = [];

  private constructor(readonly page: Page) {
    page.on("pageerror", (error) => this.complaints.push(error.message));
    page.on("console", (message) => {
      const isOurs = /melt-lcd|oneditprepare|oneditsave|Validation error|Definition error/.test(message.text());
      if (message.type() === "error" || isOurs) this.complaints.push(message.text());
    });
  }

  static async open(browser: Browser, url: string, look: Look = {}): Promise<Editor> {
    const { language = "en-US", dark, viewport = { width: 1400, height: 900 }, scale } = look;
    const editor = new Editor(await browser.newPage({ locale: language, viewport, deviceScaleFactor: scale }));
    if (dark) await editor.page.addInitScript(`localStorage.setItem("view-dark-theme", "dark")`);
    await editor.page.goto(url, { timeout: 120_000 });
    await editor.page.locator(".red-ui-palette-node[data-palette-type=melt-lcd-print]").waitFor({ timeout: 120_000 });
    await editor.page.locator("#red-ui-loading-progress").waitFor({ state: "hidden" });
    return editor;
  }

  /** The dialog on top. */
  get dialog(): Locator {
    return this.page.locator(".red-ui-tray").last();
  }

  /** The preview or the test card in it. */
  get glass(): Locator {
    return this.dialog.locator(".melt-lcd-glass canvas");
  }

  field(label: string): Locator {
    return this.dialog.getByLabel(label, { exact: true }).filter({ visible: true });
  }

  /** Resolves when the dialog of this type has slid in. */
  async settled(type = "melt-lcd"): Promise<void> {
    await this.dialog.locator(`.melt-lcd-form[id^=${type}] .melt-lcd-group`).first().waitFor();
    await this.page.waitForFunction(
      `[...document.querySelectorAll(".red-ui-tray")].at(-1).contains(document.activeElement)`,
    );
  }

  async edit(id: string): Promise<void> {
    await this.page.evaluate(`{
      const node = RED.nodes.node(${JSON.stringify(id)});
      if (node._def.category === "config") RED.editor.editConfig("", node.type, node.id);
      else RED.editor.edit(node);
    }`);
    await this.settled();
  }

  /** Picks a type in the list of the typed input. */
  async chooseSource(label: string): Promise<void> {
    await this.dialog.locator(".red-ui-typedInput-type-select").click();
    await this.page.locator(".red-ui-typedInput-options:visible").getByText(label).click();
  }

  async close(how: "ok" | "cancel"): Promise<void> {
    const button = this.dialog.locator(`[id$=dialog-${how}]`);
    const id = await button.getAttribute("id");
    await button.click();
    await this.page.locator(`#${id ?? ""}`).waitFor({ state: "detached" });
    if (id?.startsWith("node-dialog")) await this.page.locator("#red-ui-editor-shade").waitFor({ state: "hidden" });
  }
}
