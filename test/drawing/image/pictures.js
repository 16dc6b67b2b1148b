const assert = require("node:assert/strict");
const { readFileSync } = require("node:fs");
const path = require("node:path");
const { LcdError } = require("../../../dist/lib/errors");
const { readImage, toPicture } = require("../../../dist/lib/drawing/image");

const fixtures = path.join(__dirname, "fixtures");
const fixture = (name) => readFileSync(path.join(fixtures, name));
const lopsided = fixture("lopsided.txt").toString().trim().split(/\r?\n/);
const screen = { width: 128, height: 64 };

/** `#` is on, `.` is off and a space is transparent. */
function artOf({ width, height, dots }) {
  const marks = Array.from(dots, (dot) => ".# "[dot]).join("");
  return Array.from({ length: height }, (_, y) => marks.slice(y * width, (y + 1) * width));
}

/** What a value becomes on a 128x64 module. */
async function show(value, options) {
  return artOf(await toPicture(readImage(value, screen, options), { ...screen, sized: false, ...options }));
}

async function assertRefused(value, code, message) {
  await assert.rejects(show(value), (error) => {
    assert.ok(error instanceof LcdError, error.stack);
    assert.match(error.message, message);
    assert.equal(error.code, code);
    assert.match(error.wording.ru, /[а-я]{4}/);
    return true;
  });
}

function greyImage(width, height, toneAt) {
  const data = new Uint8Array(width * height).map((_, at) => toneAt(at % width, Math.floor(at / width)));
  return { width, height, data };
}

function withOrientation(jpeg, orientation, order) {
  const tiff = {
    MM: `4d4d002a00000008 0001 0112 0003 00000001 000${orientation}0000 00000000`,
    II: `49492a0008000000 0100 1201 0300 01000000 0${orientation}000000 00000000`,
  }[order];
  const exif = Buffer.from(`ffe1 0022 457869660000 ${tiff}`.replaceAll(" ", ""), "hex");
  return Buffer.concat([jpeg.subarray(0, 2), exif, jpeg.subarray(2)]);
}

module.exports = { artOf, assertRefused, fixture, fixtures, greyImage, lopsided, screen, show, withOrientation };
