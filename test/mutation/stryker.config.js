// Breaks single lines of the built code, and reports each breakage that the quick tests of that code let pass.
// SAMPLE=100 tries about 100 breakages, spread evenly, and OFFSET=1 picks other ones.
// ONLY=panel/menu tries the files whose path matches that.
const { existsSync, readdirSync, readFileSync } = require("node:fs");

const { SAMPLE = Infinity, OFFSET = 0, ONLY = "" } = process.env;

const filesBelow = (folders) =>
  folders.filter(existsSync).flatMap((folder) =>
    readdirSync(folder, { recursive: true })
      .sort()
      .map((name) => `${folder}/${name}`),
  );

const code = ["lib/readings", "lib/drawing/scene", "lib/driver/contacts", "lib/display", "lib/panel", "nodes"];
const files = filesBelow(code.map((folder) => `dist/${folder}`)).filter(
  // The admin routes are tested in another process, which no mutant reaches.
  (file) => file.endsWith(".js") && !file.includes("/admin/") && new RegExp(ONLY).test(file),
);

/** The quickest come first, as the first failure ends a mutant's run. */
const tests = ["readings", "panel", "driver/contacts", "drawing/scene", "display", "commands", "nodes"];
/** These are slow, or run the code in another process. */
const slowFiles = /\/(admin|api|bitmap|docs|examples|healing|junk|model|package|released|unicode)\.test\.js$/;
const spec = filesBelow(tests.map((folder) => `test/${folder}`)).filter(
  (file) => file.endsWith(".test.js") && !slowFiles.test(file),
);

/** Each mutant that lives would have to sit through these. */
const slowTests = [
  "child that hangs",
  "among messages",
  "any number shows",
  "whatever happens",
  "type (flows|full)",
  "a flows deploy",
  "64 MB",
];

/** The bundler's preamble and its list of exports are not ours, and errors' wording is no logic. */
function linesOf(file) {
  const lines = readFileSync(file, "utf8").split("\n");
  const first = lines.findIndex((line) => line.startsWith("module.exports = ")) + 1;
  const last = lines.findIndex((line) => line.startsWith("// Annotate"));
  return lines.flatMap((line, index) => {
    const isOurs = index >= first && index < last && !/require\(|^\s*(const )?(en|ru)\b/.test(line);
    return isOurs ? `${file}:${index + 1}-${index + 1}` : [];
  });
}

const mutantsPerLine = 1.5;
const lines = files.flatMap(linesOf);
const every = Math.max(1, Math.round((lines.length * mutantsPerLine) / SAMPLE));

module.exports = {
  mutate: lines.filter((_, index) => index % every === OFFSET % every),
  testRunner: "mocha",
  plugins: [`${__dirname}/node_modules/@stryker-mutator/mocha-runner/dist/src/index.js`],
  mochaOptions: { "no-config": true, spec, grep: `^(?!.*(${slowTests.join("|")}))` },
  coverageAnalysis: "perTest",
  // A mutant in code that runs at load time costs a run of every test.
  ignoreStatic: true,
  ignorePatterns: ["!dist", ".demo", "coverage"],
  disableTypeChecks: false,
  reporters: ["clear-text", "progress-append-only"],
  clearTextReporter: { allowColor: false, logTests: false, reportTests: false },
  concurrency: 2,
  timeoutMS: 5000,
  timeoutFactor: 1.2,
  dryRunTimeoutMinutes: 20,
};
