// The real child process on the recording bus, with the edge events that a Pi's kernel would queue.
const assert = require("node:assert/strict");
const { readKeysWiring } = require("../../../dist/lib/config/keys");
const { LinuxPort } = require("../../../dist/lib/driver/linux");
const { openContacts } = require("../../support/contacts");
const { eventually } = require("../../support/time");

const linuxOnly = process.platform === "linux" ? describe : describe.skip;
const [up, down, a, b] = [5, 6, 20, 21];

/** A bounce that is faster than the kernel's thread: gaps in the sequence numbers, and one level twice. */
const bounce = (line, isClosed, msAgo) => [
  "merged",
  "merged",
  [line, isClosed, msAgo],
  "merged",
  [line, isClosed, msAgo],
];

linuxOnly("edges from the kernel", () => {
  let board, contacts, port, news, savedOptions;
  const heardKeys = () => news.flatMap(({ keys }) => keys);

  beforeEach(async () => {
    savedOptions = process.env.NODE_OPTIONS ?? "";
    process.env.NODE_OPTIONS = `--require ${JSON.stringify(require.resolve("../../support/recording-bus"))}`;
    board = openContacts();
    contacts = board.wire(up);
    news = [];
    port = new LinuxPort({ pwm: {} });
    const wiring = readKeysWiring({ pinUp: up, pinDown: down, pinEncoderA: a, pinEncoderB: b });
    await new Promise((resolve, failed) =>
      port.watchKeys(wiring, { heard: (each) => resolve(news.push(each)), failed }),
    );
  });
  afterEach(async () => {
    await port.close();
    board.close();
    process.env.NODE_OPTIONS = savedOptions;
  });

  it("count every press and click although bounces are merged", async () => {
    const presses = [1000, 800, 600, 400, 200].flatMap((ms) => [
      ...bounce(up, true, ms),
      ...bounce(up, false, ms - 100),
    ]);
    const click = [...bounce(a, true), ...bounce(b, true), ...bounce(a, false), ...bounce(b, false)];
    contacts.send(...presses, ...Array(5).fill(click).flat());
    await eventually(() => assert.deepEqual(heardKeys(), [...Array(5).fill("up"), ...Array(5).fill("next")]));
    assert.deepEqual(
      news.flatMap(({ stuck }) => stuck),
      [],
    );
  });

  it("are trusted until the buffer is full", async () => {
    contacts.send(...Array(1022).fill([up, true, 200]), [up, false, 100]);
    await eventually(() => assert.deepEqual(heardKeys(), ["up"]));
    contacts.send("lost", [up, true, 200], [up, false, 100]);
    contacts.tap(down);
    await eventually(() => assert.deepEqual(heardKeys(), ["up", "down"]));
  });
});
