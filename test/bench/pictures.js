// What pictures cost. Each measure gives rows of: what, measured, target, whether met. Memory needs Linux.
const { execFileSync } = require("node:child_process");
const { setTimeout: sleep } = require("node:timers/promises");
const { readPattern } = require("../../dist/lib/commands/defchar");
const { LcdError } = require("../../dist/lib/errors");
const { decode } = require("../../dist/lib/drawing/image/formats");
const { figure, median, medianOf } = require("./report");
const { now } = require("./rig");
const { loopDelay } = require("./speed");

const photograph = (options) =>
  execFileSync(process.execPath, [require.resolve("./photo"), JSON.stringify(options)], { maxBuffer: 2 ** 25 });

/** Each runs in a new process, which has the file in `file` and calls `done` with the decoding process's id. */
const decoders = {
  ours: `
    const { readImage, toPicture } = require("../../dist/lib/drawing/image");
    require("diagnostics_channel").subscribe("child_process", ({ process: child }) =>
      child.on("message", (reply) => reply.picture && done(child.pid)));
    toPicture(readImage(file), { width: 128, height: 64, sized: false });`,
  "jpeg-js": `
    require("jpeg-js").decode(file, { useTArray: true, formatAsRGBA: false, maxMemoryUsageInMB: 1024 });
    done(process.pid);`,
};

function costOf(decoder, photo) {
  const script = `
    const file = fs.readFileSync(0), start = performance.now();
    const peakOf = (pid) => /VmHWM:\\s*(\\d+)/.exec(fs.readFileSync("/proc/" + pid + "/status", "utf8"))[1] / 1024;
    const done = (pid) => console.log(JSON.stringify({ ms: performance.now() - start, megabytes: peakOf(pid) }));
    ${decoder}`;
  const runs = [1, 2, 3].map(() =>
    JSON.parse(execFileSync(process.execPath, ["-e", script], { input: photo, cwd: __dirname })),
  );
  return { ms: median(runs.map(({ ms }) => ms)), megabytes: Math.max(...runs.map(({ megabytes }) => megabytes)) };
}

async function jpegCost(rig) {
  await rig.deploy([{ model: "MT-12864K" }], { type: "melt-lcd-bitmap" });
  const rows = [];
  for (const progressive of [false, true]) {
    for (const [subsampling, factor] of Object.entries({ "4:2:0": 2, "4:4:4": 1 })) {
      const photo = photograph({ progressive, baseline: !progressive, chroma_subsample: factor });
      const what = `12-megapixel JPEG, ${progressive ? "progressive" : "baseline"} ${subsampling}`;
      const [ours, theirs] = Object.values(decoders).map((decoder) => costOf(decoder, photo));
      const beside = (unit, key) => `${figure(ours[key])} ${unit}; jpeg-js ${figure(theirs[key])} ${unit}`;
      const decoding = async () => {
        for (const end = now() + 2000; now() < end;) await rig.timeBurst(1, () => photo);
      };
      const above = await medianOf(3, async () => (await loopDelay(decoding)) - (await loopDelay(() => sleep(2000))));
      rows.push(
        [`${what}, ${figure(photo.length / 2 ** 20)} MB: time`, beside("ms", "ms"), "half", ours.ms <= theirs.ms / 2],
        ["The same: peak memory", beside("MB", "megabytes"), "135 MB", ours.megabytes < 135],
        ["The same: event loop's p99 delay above idle", `${figure(above)} ms`, "2 ms", above <= 2],
      );
    }
  }
  return rows;
}

/** Texts of about `length` characters: good ones, and ones that would make a careless parser go back over them. */
function codeOf(length) {
  const fill = (piece) => piece.repeat(length / piece.length);
  const pieces = [
    "/*",
    "(",
    "= [",
    '"\\',
    "b'\\x01' ",
    "a = [1, 2]\n",
    "#define a_width 8\n",
    "1",
    " ",
    "#/*",
    "// 8x2\n",
  ];
  return [
    `byte a[] = {${fill("0x1f, ")}};`,
    `a = [1, 2]\n${fill("drawBitmap(0, 0, a, w, h);")}`,
    ...pieces.map((piece) => `${fill(piece)} byte a[] = {1, 2};`),
  ];
}

function netpbmOf(length) {
  const rows = Math.floor(length / 4);
  return [`P2 1 ${rows} 255\n${"127\n".repeat(rows)}`, `P2 ${"# a\n".repeat(rows)}`, `P2 1 1 9 ${"1".repeat(length)}`];
}

const sum = (numbers) => numbers.reduce((total, each) => total + each, 0);

async function parserGrowth() {
  const hints = { width: 128, height: 64, bitOrder: "msb", imageWidth: 8 };
  const fileIn = (format) => (text) => decode(Buffer.from(text), { kind: "file", format, carrier: "binary" }, hints);
  const rows = [];
  for (const [what, read, textsOf, length] of [
    ["a picture's code", fileIn("C/Python"), codeOf, 200_000],
    ["PGM text", fileIn("PGM"), netpbmOf, 200_000],
    ["a glyph's code", readPattern, codeOf, 1600],
  ]) {
    const attempt = (text) => {
      try {
        read(text);
      } catch (error) {
        if (!(error instanceof LcdError)) throw error;
      }
    };
    // The processor's time, so that other programs do not count.
    const timeOf = (text, times) => {
      const start = process.cpuUsage();
      for (let count = 0; count < times; count++) attempt(text);
      const { user, system } = process.cpuUsage(start);
      return (user + system) / 1000 / times;
    };
    // A short text is read ten times over, or it would leave the collection of its garbage to the next.
    const best = (times) => (text) => Math.min(...[1, 2, 3].map(() => timeOf(text, times)));
    const [large, small] = [textsOf(10 * length).map(best(1)), textsOf(length).map(best(10))];
    const growth = sum(large) / sum(small);
    const measured = `${figure(growth)}x; the slowest text ${figure(Math.max(...large))} ms`;
    rows.push([
      `Time for ten times ${what} (to ${figure(10 * length)} characters)`,
      measured,
      "about 10x",
      growth <= 12,
    ]);
  }
  return rows;
}

module.exports = { measures: [jpegCost, parserGrowth] };
