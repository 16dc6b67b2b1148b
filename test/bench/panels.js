// The screen node and the menu, through the real runtime and the real child process.
const { setTimeout: sleep } = require("node:timers/promises");
const { figure, median, medianOf } = require("./report");

const dots = { model: "MT-12864K" };
const change = { type: "change", rules: [{ t: "set", p: "topic", pt: "msg", to: "lcd", tot: "str" }] };

/** In the tiny font, 20 have room side by side. More lie over those. */
const itemsOf = (count) =>
  Array.from({ length: count }, (_, at) => ({
    ...{ topic: `room/${at}`, label: `T${at}`, decimals: 1, unit: "°C", font: "tiny" },
    ...{ left: 64 * (at % 2), top: 6 * ((at % 20) >> 1), width: 60 },
  }));
const screenOf = (count) => ({ type: "melt-lcd-screen", items: itemsOf(count) });
const reading = (count) => 20 + (count % 977) / 7;
const among = (topics) => (count) => `room/${count % topics}`;

async function screen(rig) {
  const total = 50_000;
  const timeOf = async (node, topics) => {
    await rig.deploy([dots], node);
    return medianOf(7, () => rig.timeBurst(total, reading, among(topics)));
  };
  const [theirs, many, manyTopics, ours] = [
    await timeOf(change, 20),
    await timeOf(screenOf(200), 200),
    (await timeOf(screenOf(0), 2000)) / (await timeOf(screenOf(0), 200)),
    await timeOf(screenOf(20), 20),
  ];
  const framesOf = async (work) => {
    rig.frames();
    await work();
    await rig.flush();
    return rig.frames().length;
  };
  const burst = await framesOf(() => rig.burst(10_000, (count) => reading(count + 1), among(20)));
  await rig.timeBurst(1, () => 21.5, among(1));
  const same = await framesOf(() => rig.burst(1, () => 21.51, among(1)));
  return [
    [
      "Readings a second to a screen of 20 items",
      `${figure((1000 * total) / ours)}, ${figure(theirs / ours)}x a Change node`,
      "0.5x",
      ours <= 2 * theirs,
    ],
    ["Frames for a burst of 10,000 readings to it", figure(burst), "2", burst >= 1 && burst <= 2],
    ["Frames for a reading that changes no dot", figure(same), "0", same === 0],
    ["Time for ten times the items (20 to 200)", `${figure(many / ours)}x`, "about 10x", many / ours <= 12],
    [
      "Time for ten times the topics (200 to 2,000), with no items",
      `${figure(manyTopics)}x`,
      "about 10x",
      manyTopics <= 12,
    ],
  ];
}

async function clock(rig) {
  await rig.deploy([dots], { type: "melt-lcd-screen", items: [{ kind: "clock" }] });
  const { scene } = rig.display();
  const [painter] = scene.pages.find("main").painters.values();
  const { paint } = painter;
  let wakes = 0;
  painter.paint = (time) => (wakes++, paint(time));
  const minute = () => Math.floor(Date.now() / 60_000);
  const first = minute();
  await sleep(61_000);
  const [frames, minutes] = [rig.frames().length, minute() - first];
  const measured = `${frames} frames and ${wakes} wake-ups for ${minutes} changes of the minute`;
  // A timer may fire a moment early, and is then set again.
  return [["A clock without seconds, in 61 s", measured, "one a minute", frames === minutes && wakes <= 2 * minutes]];
}

/** From a step of the pointer until the canvas has been painted anew, in a real browser. */
async function designer() {
  const { display, launch, node, tab } = require("../browser/session");
  const { open, close } = await launch([
    tab,
    display("lcd", { ...dots, simulate: true }),
    node("screen", "melt-lcd-screen", { display: "lcd", items: itemsOf(20) }),
  ]);
  try {
    const editor = await open();
    await editor.edit("screen");
    const { page } = editor;
    const { x, y } = await editor.dialog.locator(".melt-lcd-handle").first().boundingBox();
    await editor.glass.evaluate((canvas) => {
      const view = canvas.ownerDocument.defaultView;
      let moved;
      view.delays = [];
      view.addEventListener("pointermove", ({ timeStamp }) => (moved = timeStamp), true);
      new view.MutationObserver(() => view.delays.push(view.performance.now() - moved)).observe(canvas, {
        attributeFilter: ["width"],
      });
    });
    await page.mouse.move(x + 20, y + 12);
    await page.mouse.down();
    for (let step = 1; step <= 40; step++) {
      await page.mouse.move(x + 20, y + 12 + (step % 2 ? 128 : 64));
      await sleep(150);
    }
    const delays = (await page.evaluate("delays")).toSorted((a, b) => a - b);
    const slow = delays[Math.floor(delays.length * 0.9)];
    return [
      [
        "The designer's glass after a step of a drag, 20 items",
        `${figure(median(delays))} ms (p90 ${figure(slow)})`,
        "50 ms",
        slow <= 50,
      ],
    ];
  } finally {
    await close();
  }
}

async function menuMarker(rig) {
  const items = ["One", "Two", "Three"].map((label) => ({ kind: "switch", label }));
  await rig.deploy([{ model: "MT-20S4S", interface: "pcf8574" }], { type: "melt-lcd-menu", items });
  await rig.send({ payload: "enter" });
  rig.frames();
  await rig.send({ payload: "down" });
  const bytes = rig
    .frames()
    .flatMap(({ writes }) => writes.map(([, data]) => 1 + Buffer.from(data, "base64").length))
    .reduce((sum, each) => sum + each, 0);
  return [
    [
      "Moving a menu's marker on a 20x4 with a backpack",
      `${bytes} bytes`,
      "two cells, 22 bytes",
      bytes > 0 && bytes <= 22,
    ],
  ];
}

module.exports = { measures: [screen, clock, designer, menuMarker] };
