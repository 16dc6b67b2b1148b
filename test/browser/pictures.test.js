const assert = require("node:assert/strict");
const { randomBytes } = require("node:crypto");
const { readFileSync } = require("node:fs");
const path = require("node:path");
const { PNG } = require("pngjs");
const {
  assertShows,
  deploy,
  display,
  dotsOn,
  eventually,
  exported,
  inject,
  node,
  press,
  session,
  tab,
} = require("./session");

const logo = path.join(__dirname, "../drawing/image/fixtures/lopsided-1bit.bmp");

describe("pictures made in the editor", () => {
  const now = session([
    tab,
    display("text", { name: "Text", simulate: true }),
    display("dots", { name: "Dots", model: "MT-12864K", simulate: true }),
    inject("inject", ["defchar", "bitmap"]),
    node("defchar", "melt-lcd-defchar", { display: "text", wires: [["print"]] }),
    node("print", "melt-lcd-print", { display: "text", value: ":flag:", valueType: "str", y: 160 }),
    node("bitmap", "melt-lcd-bitmap", { display: "dots", y: 220 }),
    node("nameless", "melt-lcd-defchar", { display: "text", valueType: "drawn", value: "#####\n".repeat(8), y: 280 }),
    node("logo", "melt-lcd-bitmap", { display: "dots", y: 340 }),
  ]);
  const inSidebar = (name) => now.page.locator(".melt-lcd-card").getByRole("img", { name });
  const chooseFile = async (file) => {
    const chooser = now.page.waitForEvent("filechooser");
    await now.editor.dialog.getByRole("button", { name: "Choose a file" }).click();
    await (await chooser).setFiles(file);
  };

  it("a glyph drawn with mouse and keyboard reaches the glass", async () => {
    const { page, editor } = now;
    const dot = (row, col) => editor.field(`Row ${row}, dot ${col}`);
    const drag = async (from, to) => {
      await from.hover();
      await page.mouse.down();
      // One jump, as a quick hand gives.
      await to.hover();
      await page.mouse.up();
    };
    await editor.edit("defchar");
    await editor.dialog.getByRole("button", { name: "Draw the glyph here" }).click();
    await drag(dot(1, 1), dot(8, 1));
    await drag(dot(1, 2), dot(1, 4));
    await drag(dot(8, 1), dot(7, 1));
    await dot(2, 4).click();
    for (const key of ["ArrowDown", "Space", "ArrowLeft", "Space"]) await page.keyboard.press(key);
    await editor.field("Shift right").click();
    await editor.field("Glyph name").fill("flag");
    await editor.close("ok");

    const flag = [".####", ".#..#", ".#.##", ".#...", ".#...", ".#...", ".....", "....."];
    assert.equal((await exported(page, "defchar")).value, flag.join("\n"));
    await deploy(page);
    await press(page, "inject");
    await eventually(async () => {
      const dots = await dotsOn(inSidebar("Text"), { width: 100, height: 8, grid: true });
      assert.deepEqual(
        dots,
        flag.map((row) => row.padEnd(100, ".")),
      );
    });
  });

  it("a glyph's code is pasted into the drawing, and a slip in it changes nothing", async () => {
    const { page, editor } = now;
    const code = editor.field("Or paste its code here");
    await editor.edit("nameless");
    await code.fill("uint8_t bell[8] = {0x4, 0xe, 0xe, 0xe, 0x1f, 0x0, 0x10}; // bell");
    await editor.dialog.getByRole("checkbox", { name: "Row 1, dot 1", checked: false }).waitFor();
    await code.fill('bell = [1, 2, 3, 4, 5, 6, "<b>x</b>"]');
    await editor.dialog.getByText(/Row 7 of the glyph is .*<b>x<\/b>/).waitFor();
    await editor.field("Row 8, dot 5").click();
    assert.equal(await code.inputValue(), "");
    await editor.close("ok");
    const bell = ["..#..", ".###.", ".###.", ".###.", "#####", ".....", "#....", "....#"];
    assert.equal((await exported(page, "nameless")).value, bell.join("\n"));
  });

  it("a drawn glyph with no name is marked in the dialog, but is no obstacle to a deploy", async () => {
    const { page, editor } = now;
    const isMarked = () => editor.field("Glyph name").getAttribute("aria-invalid");
    await editor.edit("nameless");
    assert.equal(await isMarked(), "true");
    await editor.field("Node name").fill("Bell");
    assert.equal(await isMarked(), "true");
    await editor.field("Slot").fill("3");
    assert.equal(await isMarked(), "false");
    await editor.field("Slot").fill("");
    await editor.close("ok");
    assert.equal(await page.evaluate(() => RED.nodes.node("nameless").valid), true);
  });

  it("a picture's code is pasted, asks for what it does not tell, and is previewed", async () => {
    const { page, editor } = now;
    const code = editor.field("Or paste its code here");
    await editor.edit("logo");
    await editor.dialog.getByRole("button", { name: "paste its code" }).click();
    await chooseFile(logo);
    await assertShows(editor.glass, "MT-12864K", "bitmap", readFileSync(logo));
    await code.fill("// 'logo', 8x2px\nconst unsigned char epd_bitmap_logo [] PROGMEM = {0xc0, 0xf0};");
    await assertShows(editor.glass, "MT-12864K", "bitmap", ["##", "####"]);
    await code.fill("logo = [0x01, 0x07]");
    await editor.dialog.locator(".melt-lcd-problem", { hasText: /Image width.*Bit order/ }).waitFor();
    await editor.field("Image width").fill("8");
    await editor.field("Bit order").selectOption("lsb");
    await assertShows(editor.glass, "MT-12864K", "bitmap", ["#", "###"]);
    await editor.close("ok");
    const { value, imageName, bitOrder, imageWidth } = await exported(page, "logo");
    assert.deepEqual([value, imageName, bitOrder, imageWidth], ["logo = [0x01, 0x07]", "", "lsb", "8"]);
  });

  it("a picked file is previewed as the glass will show it", async () => {
    const { page, editor } = now;
    await editor.edit("bitmap");
    await editor.chooseSource("image file");
    await chooseFile({ name: "notes.png", mimeType: "image/png", buffer: Buffer.from("no picture at all") });
    await editor.dialog.locator(".melt-lcd-problem", { hasText: "PNG" }).waitFor();
    await chooseFile(logo);
    await assertShows(editor.glass, "MT-12864K", "bitmap", readFileSync(logo));
    await editor.field("Left, dots").fill("20");
    await editor.field("Invert").selectOption("true");
    const command = ["bitmap", readFileSync(logo), { left: 20, invert: true }];
    await assertShows(editor.glass, "MT-12864K", ...command);
    await editor.close("ok");
    await page.locator("#bitmap").getByText("lopsided-1bit.bmp, left 20").waitFor();
    await deploy(page);
    await press(page, "inject");
    await assertShows(inSidebar("Dots"), "MT-12864K", ...command);
  });

  it("a large file is kept as a small copy", async () => {
    const { page, editor } = now;
    const photo = Object.assign(new PNG({ width: 1600, height: 1200 }), { data: randomBytes(1600 * 1200 * 4) });
    await editor.edit("bitmap");
    await editor.chooseSource("image file");
    await chooseFile({ name: "photo.png", mimeType: "image/png", buffer: PNG.sync.write(photo) });
    await editor.dialog.getByText("keeps a smaller copy").waitFor();
    await editor.close("ok");
    const kept = PNG.sync.read(Buffer.from((await exported(page, "bitmap")).value.split(",")[1], "base64"));
    assert.deepEqual([kept.width, kept.height], [256, 192]);
  });
});
