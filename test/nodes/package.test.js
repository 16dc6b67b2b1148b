// The offline checks of the Flow Library's scorecard, and what else a published package must keep to.
const assert = require("node:assert/strict");
const { readdirSync, readFileSync } = require("node:fs");
const path = require("node:path");
const { errorCodes } = require("../../dist/lib/errors");
const manifest = require("../../package.json");
const lock = require("../../package-lock.json");

const root = path.join(__dirname, "../..");
const read = (file) => readFileSync(path.join(root, file), "utf8");

const types = [];
require("../../dist/nodes")({
  nodes: { registerType: (type) => types.push(type) },
  events: new (require("node:events"))(),
  auth: { needsPermission() {} },
  httpAdmin: { get() {}, post() {} },
});

describe("the package", () => {
  it("has a licence, the keyword, the versions that it needs, and at most six dependencies", () => {
    assert.equal(manifest.license, "MIT");
    assert.match(read("LICENSE"), /Permission is hereby granted/);
    assert.ok(manifest.keywords.includes("node-red"));
    assert.deepEqual([manifest["node-red"].version, manifest.engines.node], [">=4.1.0", ">=20"]);
    assert.ok(Object.keys(manifest.dependencies).length <= 6);
  });

  it("registers the same types in the editor, where the scorecard can read them", () => {
    const inEditor = Array.from(
      read("dist/nodes/index.html").matchAll(/RED\.nodes\.registerType\("([^"]+)",\{/g),
      ([, type]) => type,
    );
    assert.equal(types.length, 16);
    assert.deepEqual(inEditor, types);
  });

  it("has an example for every node, with only core nodes besides", () => {
    const used = new Set(
      readdirSync(path.join(root, "examples")).flatMap((file) =>
        JSON.parse(read(`examples/${file}`)).map(({ type }) => type),
      ),
    );
    const core = [
      "tab",
      "comment",
      "inject",
      "debug",
      "switch",
      "catch",
      "complete",
      "mqtt in",
      "mqtt out",
      "mqtt-broker",
    ];
    assert.deepEqual(used, new Set([...types, ...core]));
  });

  it("has help in both languages for every node", () => {
    for (const language of ["en-US", "ru"]) {
      const help = read(`dist/nodes/locales/${language}/index.html`);
      for (const type of types) assert.match(help, new RegExp(`data-help-name="${type}">\\s*<p>`));
    }
  });

  it("explains every error code", () => {
    assert.deepEqual(
      errorCodes.filter((code) => !read("docs/troubleshooting.md").includes(`\`${code}\``)),
      [],
    );
  });

  it("names no registry in its lock file", () => {
    assert.deepEqual(
      Object.values(lock.packages).filter(({ resolved }) => resolved),
      [],
    );
  });

  it("has no broken link in its docs", () => {
    const pages = [
      "README.md",
      ...readdirSync(path.join(root, "docs"))
        .filter((file) => file.endsWith(".md"))
        .map((file) => `docs/${file}`),
    ];
    for (const page of pages) {
      for (const [, target] of read(page).matchAll(/\]\((?!https?:|#)([^)#]+)/g))
        read(path.join(path.dirname(page), target));
    }
  });
});
