// An alarms node against a plain model, over random values, keys, waits, deploys, restarts and bus faults.
const assert = require("node:assert/strict");
const fc = require("fast-check");
const { hot, leak, low, silent, useAlarms } = require("../support/alarms");

const tickMs = 100;
const items = [
  { ...low, deadband: 0.5, delaySeconds: 1 },
  hot,
  { ...leak, delaySeconds: 0.3 },
  { ...silent, staleSeconds: 3 },
];

/** Looks at every rule at every tick. */
class Model {
  now = 0;
  changes = [];
  rules = items.map((item) => ({ ...item, stands: false, isUnseen: false, heardAt: 0 }));

  get unseen() {
    return this.rules.filter(({ isUnseen }) => isUnseen).map(({ label }) => label);
  }

  set(topic, value) {
    for (const rule of this.rules) if (rule.topic === topic) Object.assign(rule, { value, heardAt: this.now });
    this.look();
  }

  restart() {
    for (const rule of this.rules) Object.assign(rule, { value: undefined, heardAt: this.now, badSince: undefined });
  }

  acknowledge(label) {
    for (const rule of this.rules) {
      if (!rule.isUnseen || (label !== true && label !== rule.label)) continue;
      rule.isUnseen = false;
      this.changes.push(`${rule.label} acknowledged`);
    }
  }

  tick() {
    this.now += tickMs;
    this.look();
  }

  look() {
    for (const rule of this.rules) {
      const { value, label, delaySeconds = 0 } = rule;
      const isThere = value !== undefined && value !== null;
      const isSilent = value === null || this.now - rule.heardAt >= 3000;
      const [isBad, isGood] = {
        Low: [isThere && value < 1, isThere && value >= 1.5],
        Hot: [isThere && value > 90, isThere && value <= 90],
        Leak: [value === "on", value === "off"],
        Silent: [isSilent, isThere && !isSilent],
      }[label];
      rule.badSince = isBad ? (rule.badSince ?? this.now) : undefined;
      if (isBad && !rule.stands && this.now - rule.badSince >= delaySeconds * 1000) {
        Object.assign(rule, { stands: true, isUnseen: true });
        this.changes.push(`${label} raised`);
      } else if (isGood && rule.stands) {
        rule.stands = false;
        this.changes.push(`${label} cleared`);
      }
    }
  }
}

const step = (weight, name, ...parts) => ({ weight, arbitrary: fc.tuple(fc.constant(name), ...parts) });
const among = fc.constantFrom;
const steps = fc.oneof(
  step(3, "set", among("pressure"), among(0.5, 0.9, 1, 1.2, 1.5, null)),
  step(3, "set", among("supply"), among(60, 90, 95, 99, null)),
  step(2, "set", among("leak"), among("on", "on", "off", null)),
  step(6, "wait", among(100, 200, 400, 500, 1000, 3000)),
  step(7, "key", among("enter", "enter", "enter", "up", "down", "back"), among("operate", "page node")),
  step(1, "acknowledge", among(true, ...items.map(({ label }) => label))),
  step(1, "deploy", among("full", "flows", "nodes")),
  step(1, "restart"),
  step(1, "sleep"),
  step(1, "unplug"),
  step(2, "plugIn"),
  step(1, "nack", fc.integer({ min: 1, max: 200 })),
);

describe("an alarms node beside its model", () => {
  const panel = useAlarms();
  const counts = { byKey: 0, tooSoon: 0, offline: 0 };

  async function play(story) {
    await panel.start(items);
    const model = new Model();
    model.tick();
    /** The alarm on the glass, and since when. `calmSince` is the last thing that may have made the node count anew. */
    let seen = {};
    let calmSince = 0;
    let isUnplugged = false;
    let isArmed = false;
    let deploys = 0;
    const isOnline = () => panel.display.state.kind !== "offline";

    function check(since = model.now) {
      const label = !isUnplugged && panel.emulator.glass().on && /^! (\w+)/.exec(panel.textOn(panel.emulator)[0])?.[1];
      if (label !== seen.label) seen = { label, since };
      if (!isOnline() || isArmed) calmSince = model.now;
      assert.deepEqual(panel.changes(), model.changes.splice(0));
      assert.equal(panel.buzzer.at(-1), model.unseen.length > 0);
      if (!isOnline()) return;
      assert.ok(label ? model.unseen.includes(label) : model.unseen.length === 0, `${label} shows for ${model.unseen}`);
    }
    async function renew(work) {
      const sounded = panel.buzzer.length;
      await work();
      model.tick();
      calmSince = model.now;
      assert.ok(panel.buzzer.length > sounded, "The buzzer was not told at the start.");
      // What shows now may have been there for the whole of that tick.
      check(model.now - tickMs);
    }

    const actions = {
      async set(topic, value) {
        await panel.set(topic, value);
        model.set(topic, value);
      },
      async wait(ms) {
        for (let left = ms; left > 0; left -= tickMs) {
          await panel.pass(tickMs);
          model.tick();
          check();
        }
      },
      async key(key, way) {
        const hasBeenSeen = key === "enter" && Boolean(seen.label) && model.now - seen.since >= 500;
        const hasToAct = hasBeenSeen && model.now - calmSince >= 500 + tickMs;
        await (way === "operate" ? panel.press(key) : panel.tell("page", key));
        const hasActed = panel.sent.length > 0;
        assert.ok(hasActed ? hasBeenSeen : !hasToAct, hasActed ? "Acknowledged unseen." : "The key was lost.");
        if (hasActed) model.acknowledge(seen.label);
        if (key === "enter" && (hasActed || model.unseen.length > 0))
          counts[hasActed ? "byKey" : isUnplugged ? "offline" : "tooSoon"]++;
      },
      async acknowledge(label) {
        await panel.acknowledge(label);
        model.acknowledge(label);
      },
      deploy: (type) => renew(() => panel.deploy({ settings: { name: `take ${++deploys}` } }, type)),
      async restart() {
        model.restart();
        isUnplugged = isArmed = false;
        seen = {};
        await renew(panel.restart);
      },
      sleep: () => panel.tell("control", "sleep"),
      // The display learns of it from its next frame, which is here a repair.
      async unplug() {
        panel.emulator.faults.unplug();
        isUnplugged = true;
        await panel.tell("control", "repair");
      },
      plugIn() {
        panel.emulator.faults.disarm();
        panel.emulator.faults.plugIn();
        isUnplugged = isArmed = false;
      },
      nack(byte) {
        panel.emulator.faults.nackAtByte(byte);
        isArmed = true;
      },
    };
    for (const [name, ...parts] of story) {
      await actions[name](...parts);
      check();
    }

    // Whatever has happened, an operator who comes now gets to see and acknowledge all that is left.
    actions.plugIn();
    while (!isOnline()) await actions.wait(tickMs);
    while (model.unseen.length > 0) {
      await actions.wait(600);
      await actions.key("enter", "operate");
      check();
    }
  }

  it("loses no alarm, raises none twice, lets none be acknowledged unseen, and sounds while one waits", async () => {
    const property = fc.asyncProperty(fc.array(steps, { minLength: 10, maxLength: 60, size: "max" }), play);
    await fc.assert(property.afterEach(panel.end), { seed: 24, numRuns: Number(process.env.RUNS ?? 60) });
    for (const [what, count] of Object.entries(counts)) assert.ok(count > 0, `No story has tried ${what}.`);
  }).timeout(600_000);
});
