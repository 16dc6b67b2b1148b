const assert = require("node:assert/strict");
const { Chooser } = require("../../../dist/lib/panel/alarms/chooser");
const { Ledger } = require("../../../dist/lib/panel/alarms/ledger");
const { Machine } = require("../../../dist/lib/panel/alarms/machine");

const at = (now) => ({ now, moment: () => ({ wall: 1e12 + now }) });
const figure = (text) => () => ({ text, unit: "" });
const act = (machine, input, now = 0, delayMs = 0) =>
  input === "acknowledge"
    ? machine.acknowledge("a", at(now))
    : machine.judge("a", input, delayMs, figure("1"), at(now));

describe("the alarms' machine", () => {
  const ways = { normal: [], raised: ["bad"], past: ["bad", "good"], acknowledged: ["bad", "acknowledge"] };
  function stateOf({ alarms }) {
    const alarm = alarms.get("a");
    return !alarm ? "normal" : alarm.isAcknowledged ? "acknowledged" : alarm.stands ? "raised" : "past";
  }
  // The next state and the event. Any other input changes nothing.
  const moves = {
    normal: { bad: ["raised", "raised"] },
    raised: { good: ["past", "cleared"], acknowledge: ["acknowledged", "acknowledged"] },
    past: { bad: ["raised", "raised"], acknowledge: ["normal", "acknowledged"] },
    acknowledged: { good: ["normal", "cleared"] },
  };
  for (const [state, way] of Object.entries(ways)) {
    for (const input of ["bad", "good", "neither", "acknowledge"]) {
      const [next = state, change] = moves[state][input] ?? [];
      it(`goes from ${state} by ${input} to ${next}`, () => {
        const machine = new Machine();
        for (const each of way) act(machine, each);
        const event = act(machine, input);
        assert.deepEqual(
          [stateOf(machine), event?.change, machine.isSounding, machine.events.length],
          [next, change, next === "raised" || next === "past", way.length + (change ? 1 : 0)],
        );
      });
    }
  }

  it("counts a delay from the last break, also for an alarm that is past", () => {
    const machine = new Machine();
    const story = [
      ...[
        ["bad", 0],
        ["neither", 9],
        ["bad", 10],
        ["bad", 19],
        ["bad", 20],
      ],
      ...[
        ["good", 21],
        ["bad", 22],
        ["bad", 31],
        ["bad", 32],
      ],
    ];
    for (const [verdict, now] of story) act(machine, verdict, now, 10);
    assert.deepEqual(
      machine.events.map(({ change, time }) => `${change} ${time.wall - 1e12}`),
      ["raised 20", "cleared 21", "raised 32"],
    );
  });

  it("keeps the value and the time that raised an alarm, and the last 100 events", () => {
    const machine = new Machine();
    for (let now = 0; now <= 200; now++) machine.judge("a", now % 2 ? "good" : "bad", 0, figure(`${now}`), at(now));
    machine.judge("a", "bad", 0, figure("later"), at(300));
    const { figure: kept, began } = machine.alarms.get("a");
    assert.deepEqual([kept.text, began.wall], ["200", 1e12 + 200]);
    assert.deepEqual([machine.events.length, machine.events[0].time.wall], [100, 1e12 + 101]);
  });
});

describe("the alarms' ledger", () => {
  /** A rule is a letter for its label and a digit for what it watches. */
  const adopt = (ledger, rules, leftOut = []) =>
    ledger.adopt(
      rules.split(" ").map(([label, identity]) => ({ label, identity })),
      leftOut,
      0,
    );

  for (const [before, after, leftOut, holder, waits] of [
    ["a1", "a1", [], "a", true],
    ["a1", "b1", [], "b", true],
    ["a1", "a2", [], "a", false],
    ["a1", "b2", [], undefined, false],
    ["a1", "b1 a1", [], "a", true],
    ["a1", "b1", ["a"], "a", false],
    ["a1 b1", "b1", [], undefined, false],
    ["b1 a1", "c1 d1", [], "d", true],
  ]) {
    it(`from ${before} to ${after}, leaving out ${leftOut.length}, gives a's alarm to ${holder ?? "nobody"}`, () => {
      const ledger = new Ledger(undefined, 0);
      adopt(ledger, before);
      for (const verdict of ["bad", "good"]) act(ledger, verdict);
      act(ledger, "bad", 0, 10);
      adopt(ledger, after, leftOut);
      assert.deepEqual([...ledger.alarms.keys()], holder ? [holder] : []);
      assert.deepEqual([...ledger.waiting.keys()], waits ? [holder] : []);
    });
  }

  it("comes back from its JSON as it was", () => {
    const ledger = new Ledger(undefined, 0);
    adopt(ledger, "a1 b2");
    for (const input of ["bad", "acknowledge"]) act(ledger, input);
    ledger.known.get("b").limit = 0;
    const { alarms, events, known } = new Ledger(JSON.parse(JSON.stringify(ledger.saved())), 0);
    assert.deepEqual([alarms, events, known.get("b").limit], [ledger.alarms, ledger.events, 0]);
  });
});

describe("the choice of the alarm that shows", () => {
  const standing = ["a", "b", "c"].map((id) => ({ id, isAcknowledged: true }));

  it("keeps its beat however seldom it is asked", () => {
    const chooser = new Chooser();
    const choices = [0, 7999, 8000, 9999, 10_000, 3_618_500].map((now) => chooser.choose(standing, true, now));
    assert.deepEqual(
      choices.map(({ shown, until }) => `${shown?.candidate.id ?? "-"} ${until}`),
      ["- 8000", "- 8000", "a 10000", "a 10000", "- 18000", "b 3620000"],
    );
  });

  it("goes on with the next one after a new alarm has come between, so that none is starved", () => {
    const chooser = new Chooser();
    const turns = [0, 11_000, 22_000].map((now) => {
      chooser.choose([...standing, { id: "new", isAcknowledged: false }], true, now);
      const [, turn] = [0, 8000, 10_000].map((later) => chooser.choose(standing, true, now + later));
      return turn.shown.candidate.id;
    });
    assert.deepEqual(turns, ["a", "b", "c"]);
  });
});
