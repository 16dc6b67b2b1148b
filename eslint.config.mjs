import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

/** From the bottom up. A room imports only from those before it, and from the files directly in `lib`. */
const rooms = ["config", "readings", "drawing", "driver", "commands", "display", "panel"];

/** The walls inside the rooms: each part, and the parts that it may not import. */
const walls = {
  "drawing/text": ["scene", "widgets", "image"],
  "drawing/image": ["scene", "widgets", "text"],
  "drawing/scene": ["widgets"],
  "driver/contacts": ["controllers", "links", "linux", "emulator", "drawing"],
  "driver/links": ["controllers", "linux", "emulator", "drawing"],
  "driver/controllers": ["linux", "emulator"],
  "driver/linux": ["controllers", "links", "emulator", "drawing"],
  // It is a check on the driver only as long as it shares no code with that.
  "driver/emulator": ["controllers", "links", "linux", "models", "drawing/scene", "driver"],
};

const forbid = (regex, message) => ({ "no-restricted-imports": ["error", { patterns: [{ regex, message }] }] });

const importRules = [...rooms, ...Object.keys(walls)].map((folder) => {
  const above = rooms.slice(rooms.indexOf(folder.split("/")[0]) + 1);
  const closed = [...above, ...(walls[folder] ?? []), "api", "nodes"];
  return {
    files: [`lib/${folder}/**/*.ts`],
    rules: forbid(`^(\\.\\./)+(config/)?(${closed.join("|")})(/|$)|node-red`, "Imports point one way."),
  };
});

export default defineConfig(
  { ignores: ["dist", "coverage", ".demo", ".stryker-tmp"] },
  js.configs.recommended,
  {
    files: ["**/*.ts"],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      "@typescript-eslint/no-confusing-void-expression": ["error", { ignoreArrowShorthand: true }],
      "@typescript-eslint/explicit-module-boundary-types": "error",
    },
  },
  ...importRules,
  {
    files: ["nodes/**/*.ts"],
    rules: forbid(
      "/lib/(?!(config|readings|commands/(levels|glyph-rows|names)|drawing/scene/box|errors|glass|load-late)(/|$))",
      "Nodes use lib's index; editor scripts its pure parts.",
    ),
  },
  {
    files: ["test/**/*.js"],
    languageOptions: { sourceType: "commonjs", globals: { ...globals.node, ...globals.mocha } },
  },
  { files: ["test/browser/**/*.js"], languageOptions: { globals: { ...globals.browser, RED: false, $: false } } },
);
