// Alarms through deploys, restarts, power cuts and a clock that jumps.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const { hot, leak, low, modules, node, silent, startTime, useAlarms } = require("../support/alarms");
const { spread } = require("../support/glass");

const hourMs = 3_600_000;

describe("what an alarms node remembers", () => {
  const panel = useAlarms();
  const expect = (...changes) => assert.deepEqual(panel.changes(), changes);
  const card = (head, value, when = "08:30") => panel.rows(head, value, when, "OK: acknowledge");
  const menu = node("menu", { items: [{ kind: "alarms" }], timeout: 0 });

  /** Low stands, Hot is past, and Leak stands and is acknowledged. */
  async function startWithEveryState() {
    await panel.start([low, hot, leak]);
    await panel.set("leak", "on");
    await panel.acknowledge(true);
    for (const value of [95, 60]) await panel.set("supply", value);
    await panel.set("pressure", 0.5);
    await panel.pass(1000);
    panel.changes();
    panel.buzzer.length = 0;
  }

  const renewals = {
    ...Object.fromEntries(
      ["full", "flows", "nodes"].map((type) => [
        `a ${type} deploy`,
        () => panel.deploy({ settings: { name: "B" } }, type),
      ]),
    ),
    "a deploy that starts the module up again": () => panel.deploy({ display: { timingScale: 2 } }, "nodes"),
    "a restart": () => panel.restart(),
    async "a power cut"() {
      const file = fs.readFileSync(panel.file);
      await panel.acknowledge(true);
      panel.changes();
      panel.buzzer.length = 0;
      await panel.restart(() => fs.writeFileSync(panel.file, file));
    },
    async "being disabled"() {
      await panel.deploy({ settings: { d: true } });
      panel.rows("Home");
      await panel.deploy({ settings: {} });
    },
  };
  for (const [what, renew] of Object.entries(renewals)) {
    it(`keeps every state through ${what}, and raises none twice`, async () => {
      await startWithEveryState();
      await renew();
      assert.deepEqual(panel.buzzer, [true]);
      card("! Low            1/2", what.includes("deploy") ? "0.5 bar" : "-- bar");
      await panel.set("pressure", 0.4);
      await panel.set("leak", "on");
      await panel.press("down");
      card("! Hot            2/2", "95°C", "08:30           past");
      expect();
      await panel.pass(500);
      await panel.press("enter");
      await panel.set("leak", "off");
      expect("Hot acknowledged", "Leak cleared");
    });
  }

  it("shows its alarms on another model", async () => {
    await startWithEveryState();
    await panel.deploy({ module: modules["128x64"] }, "nodes");
    panel.shows("Low", "0.5", "1/2");
  });

  it("goes on with a delay and with the wait for a first value through a deploy", async () => {
    await panel.start([{ ...low, delaySeconds: 200 }, silent]);
    await panel.set("pressure", 0.5);
    await panel.pass(100_000);
    await panel.deploy();
    await panel.pass(99_899);
    expect();
    await panel.pass(1);
    expect("Low raised");
    await panel.pass(99_900);
    expect("Silent raised");
  });

  it("judges the last value by a limit that a deploy has changed, or by a new rule", async () => {
    await panel.start([low]);
    await panel.set("pressure", 0.5);
    await panel.deploy({
      items: [
        { ...low, limit: 0.4 },
        { ...low, label: "Lowish", limit: 2 },
      ],
    });
    expect("Low raised", "Low cleared", "Lowish raised");
  });

  it("lets an alarm follow a rule that is renamed", async () => {
    await startWithEveryState();
    await panel.deploy({ items: [hot, leak, { ...low, label: "Dry" }] });
    await panel.restart();
    await panel.set("pressure", 0.5);
    await panel.acknowledge(true);
    expect("Hot acknowledged", "Dry acknowledged");
  });

  for (const [what, items] of [
    ["a rule that is left out", [{ ...low, limit: "x" }]],
    ["items that cannot be read", "[{"],
  ]) {
    it(`keeps the alarm of ${what}, until that is mended`, async () => {
      await panel.start([low]);
      await panel.set("pressure", 0.5);
      await panel.deploy({ items });
      await panel.restart();
      card("! Low", "-- bar");
      assert.deepEqual([panel.status.fill, panel.buzzer.at(-1)], ["red", true]);
      await panel.deploy({ items: [low] });
      for (const value of [0.5, 2]) await panel.set("pressure", value);
      expect("Low raised", "Low cleared");
    });
  }

  it("drops the alarm of a rule that is deleted, and stops the buzzer", async () => {
    await panel.start([low, hot]);
    await panel.set("pressure", 0.5);
    await panel.deploy({ items: [hot] });
    panel.rows("Home");
    await panel.pass(1000);
    assert.deepEqual([panel.buzzer, panel.onDisk().rules], [[false, true, false], []]);
  });

  it("remembers a limit from limitTopic, until the rule takes it from another", async () => {
    await panel.start([{ ...hot, limitTopic: "max" }]);
    await panel.set("max", 70);
    await panel.restart();
    await panel.set("supply", 80);
    expect("Hot raised");
    await panel.deploy({ items: [{ ...hot, limitTopic: "most" }] });
    expect("Hot cleared");
  });

  it("does not take a silent sensor's retained value after a restart for its return", async () => {
    await panel.start([silent]);
    await panel.set("supply", 60);
    await panel.pass(300_000);
    await panel.acknowledge(true);
    panel.changes();
    for (const renew of [panel.restart, panel.deploy]) {
      await renew();
      await panel.set("supply", 60, { retain: true });
    }
    await panel.pass(8000);
    panel.rows("Silent", "--", "08:35           seen");
    expect();
    // MQTT 5 marks live messages as retained too.
    await panel.set("supply", 61, { retain: true });
    expect("Silent cleared");
  });

  for (const [status, ...changes] of [["offline"], ["online", "Silent cleared"]]) {
    it(`waits after a restart for the retained status that follows a retained value: ${status}`, async () => {
      await panel.start([{ kind: "missing", label: "Silent", topic: "gh/air" }]);
      await panel.set("gh/status", "offline");
      await panel.restart();
      await panel.set("gh/air", 20, { retain: true });
      await panel.set("gh/status", status, { retain: true });
      await panel.pass(2000);
      expect("Silent raised", ...changes);
    });
  }

  it("has a change on disk within a second, and writes nothing while nothing changes", async () => {
    await panel.start([low]);
    await panel.set("pressure", 2);
    await panel.pass(hourMs);
    assert.equal(fs.existsSync(panel.file), false);
    await panel.set("pressure", 0.5);
    await panel.pass(1);
    await panel.acknowledge(true);
    await panel.pass(1000);
    assert.equal(panel.onDisk().rules[0].alarm.isAcknowledged, true);
    await panel.set("pressure", 0.4);
    await panel.deploy();
    await panel.restart();
    await panel.pass(60_000);
    assert.equal(panel.writeCount(), 2);
  });

  for (const saved of [
    5,
    { rules: [null, { label: "Low", identity: "", alarm: { began: 1e99 } }], events: [[], {}] },
  ]) {
    it(`starts afresh from data that it has not written: ${JSON.stringify(saved)}`, async () => {
      await panel.start([low], { saved });
      panel.rows("Home");
      await panel.set("pressure", 0.5);
      assert.deepEqual([panel.changes(), panel.log], [["Low raised"], []]);
    });
  }

  for (const jumpMs of [5 * hourMs, -5 * hourMs]) {
    it(`counts a delay by its own time when the clock jumps by ${jumpMs / hourMs} hours`, async () => {
      await panel.start([{ ...low, delaySeconds: 10 }, silent]);
      await panel.set("pressure", 0.5);
      panel.setClock(jumpMs);
      await panel.pass(9999);
      await panel.set("pressure", 0.6);
      expect();
      await panel.pass(1);
      assert.deepEqual(
        panel.sent.map(({ time }) => time),
        [startTime + jumpMs + 10_100],
      );
    });
  }

  it("puts right the times since its start when the clock is set, and leaves those from before alone", async () => {
    await panel.start([low, hot], { more: [menu] });
    await panel.set("supply", 95);
    // The board starts an hour behind, though it has been off for two.
    await panel.restart(() => panel.setClock(-hourMs));
    await panel.set("pressure", 0.5);
    card("! Low            1/2", "0.5 bar", "07:30");
    await panel.pass(1000);
    panel.setClock(3 * hourMs);
    await panel.set("pressure", 0.4);
    card("! Low            1/2", "0.4 bar", "10:30");
    await panel.pass(1000);
    const hours = () => panel.onDisk().events.map(({ time }) => Math.round((time - startTime) / hourMs));
    assert.deepEqual(hours(), [0, 2]);

    // With no message after a jump, the stop saves the times.
    panel.setClock(hourMs);
    await panel.restart();
    await panel.acknowledge(true);
    await panel.press("enter enter down down down down down");
    panel.shows(spread(" 11:30 Low", "raised", 20), spread(">08:30 Hot", "raised", 20));
  });
});
