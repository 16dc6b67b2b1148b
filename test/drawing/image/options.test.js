const assert = require("node:assert/strict");
const { fixture, greyImage, lopsided, show } = require("./pictures");

const dithers = ["none", "floyd-steinberg", "ordered"];
const box = (width, height, fit) => ({ width, height, sized: true, fit });
const sizeOf = (art) => `${art[0].length}x${art.length}`;
const shareOn = (art) => art.join("").replace(/[^#]/g, "").length / art.join("").length;

describe("fitting a picture", () => {
  const flag = ["#...", "##.#"];

  it("leaves a small one alone, and shrinks a large one in proportion", async () => {
    assert.deepEqual(await show(flag), flag);
    assert.equal(sizeOf(await show(greyImage(640, 480, () => 0))), "85x64");
    assert.equal(sizeOf(await show(greyImage(5000, 1, () => 0))), "128x1");
  });

  it("grows it to a box that was asked for", async () => {
    assert.deepEqual(await show(flag, box(8, 8)), ["##......", "##......", "####..##", "####..##"]);
  });

  it("none cuts off the right and the bottom", async () => {
    assert.deepEqual(await show(flag, box(2, 8, "none")), ["#.", "##"]);
  });

  it("cover fills the box from the middle", async () => {
    assert.deepEqual(await show(flag, box(2, 2, "cover")), ["..", "#."]);
  });

  it("stretch fills the box with all of it", async () => {
    assert.deepEqual(await show(flag, box(8, 2, "stretch")), ["##......", "####..##"]);
  });

  for (const dither of [undefined, "none"]) {
    it(`keeps lines of one pixel at a tenth of the size, with dither ${dither ?? "unset"}`, async () => {
      const cross = Array.from({ length: 64 }, (_, y) =>
        y === 20 ? "#".repeat(128) : "#".padStart(51, ".").padEnd(128, "."),
      );
      const onWhite = greyImage(1280, 640, (x, y) => (x === 503 || y === 207 ? 0 : 255));
      const onBlack = { ...onWhite, data: onWhite.data.map((tone) => 255 - tone) };
      assert.deepEqual(await show(onWhite, { dither }), cross);
      assert.deepEqual(await show(onBlack, { dither, invert: true }), cross);
    });
  }

  it("averages areas instead of picking pixels", async () => {
    const stripes = greyImage(512, 256, (x) => (x % 4 === 0 ? 0 : 255));
    assert.ok(Math.abs(shareOn(await show(stripes, { dither: "ordered" })) - 0.25) < 0.02);
  });
});

describe("turning tones into dots", () => {
  const ramp = greyImage(128, 64, (x) => 2 * x);

  for (const dither of [undefined, "floyd-steinberg", "ordered"]) {
    it(`dither ${dither ?? "unset"} follows a gradient`, async () => {
      const art = await show(ramp, { dither });
      for (let left = 0; left < 128; left += 16) {
        const share = shareOn(art.map((row) => row.slice(left, left + 16)));
        assert.ok(Math.abs(share - (1 - (2 * left + 15) / 255)) < 0.04, `${share} at ${left}`);
      }
    });
  }

  it("dither none cuts at the middle, or at the threshold", async () => {
    const cutAt = (count) => Array(64).fill("#".repeat(count).padEnd(128, "."));
    assert.deepEqual(await show(ramp, { dither: "none" }), cutAt(64));
    assert.deepEqual(await show(ramp, { threshold: 200 }), cutAt(100));
    assert.deepEqual(await show(ramp, { threshold: 0 }), cutAt(0));
  });

  it("a threshold darkens or lightens a dithered picture", async () => {
    const [light, dark] = await Promise.all([64, 192].map((threshold) => show(ramp, { dither: "ordered", threshold })));
    assert.ok(shareOn(light) < 0.4 && shareOn(dark) > 0.6);
  });

  it("black and white stays dot for dot under every dither", async () => {
    for (const dither of dithers) assert.deepEqual(await show(fixture("lopsided-grey8.png"), { dither }), lopsided);
  });

  it("a two-colour drawing gets clean edges, even if both colours are light", async () => {
    const pale = greyImage(100, 30, (x, y) => (lopsided[y][x] === "#" ? 160 : 240));
    assert.deepEqual(await show(pale), lopsided);
  });

  it("a logo's separate colours all become solid", async () => {
    const logo = greyImage(100, 30, (x, y) => (lopsided[y][x] === "." ? 255 : x < 44 ? 40 : 150));
    assert.deepEqual(await show(logo), lopsided);
  });

  it("a shape on a coloured patch stays visible", async () => {
    const within = (x, y, margin) => Math.min(x, y, 127 - x, 63 - y) >= margin;
    const art = await show(greyImage(128, 64, (x, y) => (within(x, y, 24) ? 0 : within(x, y, 16) ? 150 : 255)));
    const middleOf = (top) => shareOn(art.slice(top, top + 6).map((row) => row.slice(30, 90)));
    assert.ok(middleOf(17) < 0.5 && middleOf(28) === 1);
  });

  it("invert swaps on and off, and leaves transparent dots alone", async () => {
    const data = Buffer.from("000000ffffffffff00000000", "hex");
    assert.deepEqual(await show({ width: 3, height: 1, data }, { invert: true }), [".# "]);
  });

  it("the colour under transparent pixels does not bleed in", async () => {
    const data = Buffer.from("ffffffff".repeat(3) + "00000000", "hex");
    assert.deepEqual(await show({ width: 4, height: 1, data }, { ...box(1, 1), threshold: 250 }), ["."]);
  });

  it("does not change the pixels that it was given", async () => {
    const image = greyImage(4, 1, (x) => 85 * x);
    await show(image, { invert: true });
    assert.deepEqual([...image.data], [0, 85, 170, 255]);
  });
});
