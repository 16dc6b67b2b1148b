// Runs the npm peers against a bus that counts.
const { execFileSync } = require("node:child_process");
const { once } = require("node:events");
const Module = require("node:module");
const path = require("node:path");
const { promisify } = require("node:util");

const folder = path.join(__dirname, "peers");
let counted;

function transfer(length) {
  counted.i2cBytes += length + 1;
  counted.i2cWrites++;
  return length;
}

const bus = {
  sendByteSync: () => transfer(1),
  i2cWriteSync: (_, length) => transfer(length),
  i2cReadSync: (_, length) => transfer(length),
};
const natives = {
  "i2c-bus": { openSync: () => bus },
  sleep: { usleep: (us) => (counted.sleptUs += us), msleep: (ms) => (counted.sleptUs += 1000 * ms) },
  onoff: {
    Gpio: class {
      writeSync = () => counted.gpioCalls++;
    },
  },
};

function loadPeer(name) {
  const load = Module._load;
  Module._load = (request, ...rest) => natives[request] ?? load(request, ...rest);
  try {
    return require(require.resolve(name, { paths: [folder] }));
  } finally {
    Module._load = load;
  }
}

async function count(work) {
  counted = { i2cBytes: 0, i2cWrites: 0, gpioCalls: 0, sleptUs: 0 };
  await work();
  // oled-i2c-bus polls its chip from a timer before it sends.
  await new Promise((resolve) => setTimeout(resolve, 20));
  return counted;
}

/** Each method takes what to show, as ours does, and gives what that cost. */
async function openPeers() {
  execFileSync("npm", ["install", "--silent", "--ignore-scripts", "--no-package-lock", "--no-audit"], {
    cwd: folder,
    stdio: "inherit",
  });
  const font = loadPeer("oled-font-5x7");
  let backpack, gpio, oled;
  await count(async () => {
    backpack = new (loadPeer("raspberrypi-liquid-crystal"))(1, 0x27, 20, 4);
    backpack.beginSync();
    oled = new (loadPeer("oled-i2c-bus"))(bus, { width: 128, height: 64 });
    gpio = new (loadPeer("lcd"))({ rs: 1, e: 2, data: [3, 4, 5, 6], cols: 20, rows: 4 });
    await once(gpio, "ready");
  });
  return {
    backpack: (rows) => count(() => rows.forEach((text, row) => backpack.printLineSync(row, text))),
    gpio: (rows) =>
      count(async () => {
        for (const [row, text] of rows.entries()) {
          gpio.setCursor(0, row);
          await promisify(gpio.print).call(gpio, text);
        }
      }),
    fill: () => count(() => oled.fillRect(0, 0, 128, 64, 1, true)),
    digit: (text) =>
      count(() => {
        oled.setCursor(24, 0);
        oled.writeString(font, 1, text, 1, false, true);
      }),
  };
}

module.exports = { openPeers };
