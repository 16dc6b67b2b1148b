import { createRequire } from "node:module";
import { buildSync } from "esbuild";
import { nodeOnlyOptions, optionsOf } from "../../lib/commands/names";
import { alarmKinds } from "../../lib/panel/alarms/kinds";
import { menuKinds } from "../../lib/panel/menu/kinds";
import { screenKinds } from "../../lib/panel/screen/kinds";
import type { Definition } from "../../nodes/editor/form/dialog";
import { emit, filesIn, read, root } from "./output";

const inputsIn: Record<string, string> = { "en-US": "Inputs", ru: "Принимает" };
/** In the order of the palette: the few that make a panel, and then those that do one thing. */
const names = ["display", "screen", "menu", "keys", "alarms", "web", ...Object.keys(optionsOf)];

/** The kinds' own files draw, and so cannot run in a browser. JSON keeps their plain facts and drops their functions. */
const itemKinds = JSON.stringify({ screen: screenKinds, menu: menuKinds, alarm: alarmKinds });
Object.assign(globalThis, { ITEM_KINDS: JSON.parse(itemKinds) as unknown });

const definitionOf = (name: string): Definition =>
  (createRequire(__filename)(`../../nodes/${name}/editor.ts`) as { definition: Definition }).definition;

/** The Flow Library reads the script without running it, and wants the type, its plain values and its fields spelt out. */
function registration(name: string): string {
  const { defaults, ...rest } = definitionOf(name);
  const fields = Object.keys(defaults).map((field) => `${field}: ${name}.defaults.${field}`);
  const properties = Object.entries(rest).map(
    ([key, value]) => `${key}: ${typeof value === "function" ? `${name}.${key}` : JSON.stringify(value)}`,
  );
  return `import { definition as ${name} } from "./nodes/${name}/editor";
    RED.nodes.registerType("melt-lcd-${name}", { ${properties.join()}, defaults: { ${fields.join()} } });`;
}

function script(): string {
  const { outputFiles } = buildSync({
    absWorkingDir: root,
    stdin: { contents: names.map(registration).join("\n"), resolveDir: root },
    define: { ITEM_KINDS: itemKinds },
    bundle: true,
    format: "iife",
    target: "es2022",
    minifyWhitespace: true,
    charset: "utf8",
    write: false,
  });
  return `<script type="text/javascript">\n${outputFiles.map((file) => file.text).join("")}</script>`;
}

/** The script fills the form. Only the list of displays has to be there first, for Node-RED to take over. */
function template(name: string): string {
  const displays = `<div class="melt-lcd-row"><label for="node-input-display"></label><input id="node-input-display" style="width: 100%"></div>`;
  const form = `<div class="melt-lcd-form" id="melt-lcd-${name}-form">${name === "display" ? "" : displays}</div>`;
  return `<script type="text/html" data-template-name="melt-lcd-${name}">${form}</script>`;
}

/** The `<dt>` and `<dd>` that follow a help's first paragraph are its inputs, and get their heading here. */
function help(name: string, language: string): string {
  const body = read(`nodes/${name}/help.${language}.html`).replace(/<!-- include (\w+) -->\n/g, (_, part: string) =>
    read(`nodes/editor/help/${part}.${language}.html`),
  );
  const options = Object.entries(optionsOf)
    .flatMap(([command, names]) => (command === name ? names : []))
    .filter((option) => !nodeOnlyOptions.includes(option))
    .map((option) => `<code>${option}</code>`);
  const inputs = `</p>\n<h3>${inputsIn[language] ?? ""}</h3>\n<dl class="message-properties">\n$1</dl>\n`;
  const whole = body.replace(/<\/p>\n((?:<dt.*?<\/dd>\n)+)/s, inputs).replace("$OPTIONS", options.join(", "));
  return `<script type="text/html" data-help-name="melt-lcd-${name}">\n${whole}</script>\n`;
}

interface Texts {
  [key: string]: string | Texts;
}

function merged(all: Texts, part: Texts): Texts {
  for (const [key, value] of Object.entries(part)) {
    const known = all[key];
    all[key] = typeof known === "object" && typeof value === "object" ? merged(known, value) : value;
  }
  return all;
}

const textsIn = (file: string): Texts => JSON.parse(read(file)) as Texts;

const keysAsTexts = (texts: Texts): Texts =>
  Object.fromEntries(
    Object.entries(texts).map(([key, text]) => [key, typeof text === "string" ? key : keysAsTexts(text)]),
  );

/** In these files a key is an English word, so the English catalogue has only the texts that differ from their keys. */
const keyedByWords = ["labels", "words", "status"];

/** A status is its own key, so "check <field>" is spelt out for each field of the display, the keys and the web node. */
export function catalogue(language: string): string {
  const parts = [
    ...keyedByWords.map((name) => keysAsTexts(textsIn(`nodes/editor/locales/ru/${name}.json`))),
    ...filesIn(`nodes/editor/locales/${language}`).map(textsIn),
  ];
  const { "check <field>": check, ...messages } = parts.reduce(merged);
  for (const field of ["display", "keys", "web"].flatMap((name) => Object.keys(definitionOf(name).defaults))) {
    messages[`check ${field}`] = (check as string).replace("<field>", field);
  }
  return JSON.stringify(messages);
}

export function buildEditor(): void {
  const style = `<style>\n${filesIn("nodes/editor/style").map(read).join("\n")}</style>`;
  emit("nodes/index.html", [style, ...names.map(template), script(), ""].join("\n"));
  for (const file of filesIn("icons")) emit(`nodes/${file}`, read(file));
  for (const language of Object.keys(inputsIn)) {
    emit(`nodes/locales/${language}/index.json`, catalogue(language));
    emit(`nodes/locales/${language}/index.html`, names.map((name) => help(name, language)).join(""));
  }
}
