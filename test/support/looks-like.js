const { standIns } = require("../../dist/lib/drawing/text/lookalikes");

/** Whether the glyph `b` may stand for `a` without the reader seeing a wrong character. */
const looksLike = (a, b) => a === b || (standIns.get(a)?.includes(b) ?? false);

module.exports = { looksLike };
