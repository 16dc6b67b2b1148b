import { createHash } from "node:crypto";
import { buildSync } from "esbuild";
import { catalogue } from "./editor";
import { emit, root } from "./output";

type Texts = Record<string, string>;

/** The names of the keys and the page's own texts, by their full keys. */
function textsIn(language: string): Texts {
  const { key, web } = JSON.parse(catalogue(language)) as { key: Texts; web: { page: Texts } };
  const below = (prefix: string, texts: Texts): [string, string][] =>
    Object.entries(texts).map(([name, text]) => [`${prefix}.${name}`, text]);
  return Object.fromEntries([...below("key", key), ...below("web.page", web.page)]);
}

function bundle(file: string): string {
  const { outputFiles } = buildSync({
    absWorkingDir: root,
    entryPoints: [`nodes/web/page/${file}`],
    define: { PAGE_TEXTS: JSON.stringify({ en: textsIn("en-US"), ru: textsIn("ru") }) },
    bundle: true,
    minify: true,
    target: "es2020",
    charset: "utf8",
    write: false,
  });
  return outputFiles.map(({ text }) => text).join("");
}

const hashOf = (text: string): string => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

/** The web node's page is one file, and its policy lets nothing else run. */
export function buildPage(): void {
  const [script, style] = [bundle("index.ts"), bundle("style.css")];
  const html = [
    `<!doctype html><html><head><meta charset="utf-8"><title>LCD</title><link rel="icon" href="data:,">`,
    `<meta name="viewport" content="width=device-width, initial-scale=1">`,
    `<style>${style}</style></head><body><script>${script}</script></body></html>`,
  ].join("\n");
  const policy = [
    "default-src 'none'",
    `script-src ${hashOf(script)}`,
    `style-src ${hashOf(style)}`,
    "connect-src 'self'",
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
  emit("nodes/web/page.json", JSON.stringify({ html, policy }));
}
