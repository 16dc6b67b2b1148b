// Installs the package as users do, into a clean user folder outside the checkout, and runs a real Node-RED on it.
require("tsx/cjs");
const assert = require("node:assert/strict");
const { execFileSync, spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { startNodeRed } = require("../../scripts/editor/node-red.ts");
const { eventually } = require("../support/time");

const root = path.join(__dirname, "../..");
const name = "node-red-contrib-melt-lcd";
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "melt-lcd-install-"));

// A user has none of the checkout's tools. Among them is Node-RED's own npm, which would hide the one under test.
process.env.PATH = process.env.PATH.split(path.delimiter)
  .filter((folder) => folder !== path.join(root, "node_modules/.bin"))
  .join(path.delimiter);

const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe" });
const npmVersion = run(root, "npm", "--version").trim();
/** From 12 on, npm fetches no git URL and runs no install script unless it is told to. */
const isStrictNpm = parseInt(npmVersion) >= 12;

/** Each node's folder has its help. */
const nodeTypes = fs
  .readdirSync(path.join(root, "nodes"))
  .filter((folder) => fs.existsSync(path.join(root, "nodes", folder, "help.en-US.html")))
  .map((folder) => `melt-lcd-${folder}`)
  .sort();

function emptyUserDir() {
  const userDir = fs.mkdtempSync(path.join(scratch, "user-"));
  fs.writeFileSync(path.join(userDir, "package.json"), '{"private": true}');
  return userDir;
}

function install(source, ...flags) {
  const userDir = emptyUserDir();
  run(userDir, "npm", "install", "--no-audit", "--omit=dev", ...flags, source);
  return userDir;
}

/** Every node loads with its icon and help, the examples are in the menu, and one that needs fonts and a decoder runs. */
async function assertWorks(userDir) {
  const examples = path.join(userDir, "node_modules", name, "examples");
  const picture = fs.readdirSync(examples).find((file) => file.endsWith(" - Picture.json"));
  const example = JSON.parse(fs.readFileSync(path.join(examples, picture), "utf8"));
  let log = "";
  const nodeRed = await startNodeRed({ userDir, flows: example, installed: true, onLog: (text) => (log += text) });
  const get = async (route, headers = { accept: "application/json" }) => {
    const response = await fetch(nodeRed.url + route, { headers });
    assert.equal(response.status, 200, route);
    return response;
  };
  try {
    const [set] = (await (await get("nodes")).json()).filter(({ module }) => module === name);
    assert.deepEqual([set.types.toSorted(), set.enabled, set.err], [nodeTypes, true, undefined]);
    for (const [language, heading] of Object.entries({ "en-US": "Details", ru: "Подробности" })) {
      const html = await (await get(`nodes/${set.id}`, { accept: "text/html", "accept-language": language })).text();
      assert.equal(html.split(`<h3>${heading}</h3>`).length - 1, nodeTypes.length);
      for (const [, icon] of html.matchAll(/icon: "([^"]+)"/g))
        assert.match(await (await get(`icons/${name}/${icon}`)).text(), /<svg/);
    }
    assert.equal((await (await get("icons")).json())[name].length, fs.readdirSync(path.join(root, "icons")).length);
    assert.equal(
      (await (await get(`library/examples/flows/${name}`)).json()).length,
      fs.readdirSync(path.join(root, "examples")).length,
    );
    await eventually(async () => {
      const [{ view }] = await (await get("melt-lcd/displays")).json();
      assert.ok(Buffer.from(view.glass.dots, "base64").some(Boolean));
    }, 60);
    assert.doesNotMatch(log, /\[error\]/);
  } finally {
    await nodeRed.stop();
  }
}

// No machine has these devices.
const i2c = { interface: "pcf8574", i2cBus: 255 };
const spi = { model: "MT-20S4S", interface: "spi3", spiBus: 32767 };
const gpio = { gpioChip: "/dev/gpiochip9999", pinA0: 1, pinE: 2, pinD4: 3, pinD5: 4, pinD6: 5, pinD7: 6 };

/** The first error of each wiring. */
function wiringErrors(userDir, wirings = [i2c, spi, gpio]) {
  const script = `
    Promise.all(${JSON.stringify(wirings)}.map((settings) => {
      const lcd = require("${name}").openDisplay(settings);
      return lcd.print("a").catch(({ code, message }) => ({ code, message })).finally(lcd.close);
    })).then((errors) => console.log(JSON.stringify(errors)));`;
  return JSON.parse(run(userDir, process.execPath, "-e", script));
}

describe(`installing with npm ${npmVersion}`, () => {
  let tarball, packed;
  before(() => {
    // npm 11 prints a list, and npm 12 an object.
    [packed] = Object.values(JSON.parse(run(root, "npm", "pack", "--json", "--pack-destination", scratch)));
    tarball = path.join(scratch, packed.filename);
  });
  after(() => fs.rmSync(scratch, { recursive: true }));

  it("the tarball has only what users need", () => {
    const needed =
      /^(package\.json|README\.md|LICENSE|examples\/.*\.json|dist\/(lib|nodes)\/.*\.(js|html|json|svg|txt|bin|gz)|dist\/types\/.*\.d\.ts)$/;
    assert.deepEqual(
      packed.files.map((file) => file.path).filter((file) => !needed.test(file)),
      [],
    );
    assert.ok(packed.size < 500_000, `${packed.size} bytes`);
  });

  it("from the tarball, with types for programs", async () => {
    const userDir = install(tarball, "--engine-strict");
    await assertWorks(userDir);

    const program = (row) =>
      `import { openDisplay } from "${name}"; void openDisplay({ pinE: 4 }).print("a", { row: ${row} });`;
    const typeErrors = (row) => {
      fs.writeFileSync(path.join(userDir, "program.ts"), program(row));
      const tsc = [require.resolve("typescript/bin/tsc"), "--strict", "--noEmit", "--module", "nodenext", "program.ts"];
      return spawnSync(process.execPath, tsc, { cwd: userDir, encoding: "utf8" }).stdout;
    };
    assert.equal(typeErrors("2"), "");
    assert.match(typeErrors("true"), /not assignable to type 'number/);
  });

  it("through the palette's upload", async () => {
    const userDir = emptyUserDir();
    const settings = { externalModules: { palette: { allowInstall: true } } };
    const nodeRed = await startNodeRed({ userDir, flows: [], installed: true, settings });
    try {
      const body = new FormData();
      body.set("tarball", new Blob([fs.readFileSync(tarball)]), packed.filename);
      const response = await fetch(`${nodeRed.url}nodes`, { method: "POST", body });
      const answer = await response.json();
      assert.equal(response.status, 200, answer.message);
      assert.deepEqual(answer.nodes[0].types.toSorted(), nodeTypes);
    } finally {
      await nodeRed.stop();
    }
    await assertWorks(userDir);
  });

  it("from a git URL", async () => {
    const repository = path.join(scratch, "repository");
    for (const file of run(root, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0")) {
      if (file && fs.existsSync(path.join(root, file))) fs.cpSync(path.join(root, file), path.join(repository, file));
    }
    const git = (...args) => run(repository, "git", "-c", "user.name=test", "-c", "user.email=test@localhost", ...args);
    git("init");
    git("add", ".");
    git("commit", "-m", "The working tree");
    await assertWorks(install(`git+file://${repository}`, ...(isStrictNpm ? ["--allow-git=all"] : [])));
  });

  it("with install scripts off, koffi drives GPIO, I2C and SPI", async () => {
    const userDir = install(tarball, "--ignore-scripts");
    assert.ok(!fs.existsSync(path.join(userDir, "node_modules/i2c-bus/build")));
    await assertWorks(userDir);
    // Each gets as far as opening its device. The kernel tests take it from there.
    assert.deepEqual(
      wiringErrors(userDir).map(({ code }) => code),
      Array(3).fill("LCD_NO_DEVICE"),
    );
  });

  for (const [state, flag] of [
    ["not built", "--ignore-scripts"],
    ["not installed", "--omit=optional"],
  ]) {
    it(`with onoff ${state}, the commands that the error names are the cure`, () => {
      const userDir = install(tarball, flag);
      const sysfsError = () => wiringErrors(userDir, [{ ...gpio, gpioDriver: "sysfs" }])[0];
      const { code, message } = sysfsError();
      assert.equal(code, "LCD_NO_DRIVER");
      assert.match(message, new RegExp(`onoff is ${state}`));

      const [, cure, permission] = /Run "(.+?)".* npm 12 .*"(.+?)"/.exec(message);
      for (const command of isStrictNpm ? [permission, cure] : [cure]) run(userDir, ...command.split(" "));
      assert.equal(sysfsError().code, "LCD_NO_DEVICE");
      run(userDir, process.execPath, "-e", 'require("i2c-bus")');
    });
  }

  it("with no optional dependency, simulation works and real wiring says what to install", async () => {
    const userDir = install(tarball, "--omit=optional");
    await assertWorks(userDir);
    for (const { code, message } of wiringErrors(userDir)) {
      assert.equal(code, "LCD_NO_DRIVER");
      assert.match(message, /npm install koffi/);
    }
  });
});
