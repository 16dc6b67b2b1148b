const assert = require("node:assert/strict");
const { readFileSync } = require("node:fs");
const path = require("node:path");
const { LcdError } = require("../../dist/lib/errors");
const { readImage, toPicture } = require("../../dist/lib/image");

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
  return artOf(await toPicture(readImage(value, screen), { ...screen, sized: false, ...options }));
}

async function assertRefused(value, code, message) {
  await assert.rejects(show(value), (error) => {
    assert.ok(error instanceof LcdError, error.stack);
    assert.match(error.message, message);
    assert.equal(error.code, code);
    return true;
  });
}

function greyImage(width, height, toneAt) {
  const data = new Uint8Array(width * height).map((_, at) => toneAt(at % width, Math.floor(at / width)));
  return { width, height, data };
}

module.exports = { artOf, assertRefused, fixture, fixtures, greyImage, lopsided, screen, show };
