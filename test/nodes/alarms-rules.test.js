// When an alarm is raised and cleared, and what the node says of it.
const assert = require("node:assert/strict");
const { i18n } = require(require.resolve("@node-red/util", { paths: [require.resolve("node-red")] }));
const { hot, leak, low, node, silent, useAlarms } = require("../support/alarms");

describe("the rules of an alarms node", () => {
  const panel = useAlarms();
  const expect = (...changes) => assert.deepEqual(panel.changes(), changes);
  const status = () => `${panel.status.fill}: ${panel.status.text}`;

  // In each story, + raises the alarm, - clears it and . changes nothing.
  for (const [what, rule, values, story] of [
    ["below is past its limit, not at it", low, [1.5, 1, 0.99, 0.5, 1], "..+.-"],
    ["above is past its limit, not at it", hot, [90, 90.1, 95, 90], ".+.-"],
    ["below clears by its deadband", { ...low, limit: 0.1, deadband: 0.2 }, [0, 0.1, 0.29, 0.3, 0.2], "+..-."],
    ["above clears by its deadband", { ...hot, deadband: 5 }, [91, 86, 91, 85, 88], "+..-."],
    ["numbers may come as text", low, ["0,8 bar", "1.2", Buffer.from("0.5\r\n")], "+-+"],
    ["on and off are 1 and 0", { ...hot, limit: 0.5 }, ["off", "ON", false, true], ".+-+"],
    ["a missing reading never clears", low, [0.5, null, "", "unavailable", NaN, 2], "+....-"],
    ["an invalid reading neither raises nor clears", { ...hot, validMin: -50, validMax: 120 }, [127, 95, -127], ".+."],
    ["signed and the factor come first", { ...low, limit: -10, signed: 16, factor: 0.1 }, [65411, 65436], "+-"],
    ["a float32 at the limit is not past it", { ...hot, limit: 0.1 }, [Math.fround(0.1), 0.11], ".+"],
    ["a path looks into the payload", { ...low, path: "payload.p" }, [{ p: 0 }, { q: 5 }, '{"p":2}'], "+.-"],
    ["equals compares as words do", leak, ["off", "ON", 0, 1, "dry", true, "1.0", null, {}], ".+-+-+..-"],
    ["equals takes a word", { ...leak, limit: "Fault" }, ["ok", " fault ", "unknown", "faulty"], ".+.-"],
    ["equals takes a number", { ...leak, limit: "-1", signed: 16 }, [1, 65535, "-1.0", 0], ".+.-"],
    ["equals takes false and 0", { ...leak, limit: false }, [true, 0, "on", "OFF"], ".+-+"],
    ["equals goes by the value, not by its word", { ...leak, words: "on=wet, off=dry" }, ["on", "off"], "+-"],
    ["missing is any missing value", { ...silent, validMax: 120 }, [20, null, 20, "nan", 20, 127], ".+-+-+"],
  ]) {
    it(what, async () => {
      await panel.start([rule]);
      let seen = "";
      for (const value of values) {
        assert.equal(await panel.set(rule.topic, value), "ok");
        seen += panel.sent.splice(0).map(({ payload }) => (payload === "raised" ? "+" : "-"))[0] ?? ".";
      }
      assert.equal(seen, story);
    });
  }

  for (const [what, breaker] of [
    ["a good value", 2],
    ["one inside the deadband", 1.05],
    ["a missing one", null],
  ]) {
    it(`waits for the whole delay, which ${what} breaks`, async () => {
      await panel.start([{ ...low, delaySeconds: 10, deadband: 0.1 }]);
      await panel.set("pressure", 0.5);
      await panel.pass(9000);
      await panel.set("pressure", breaker);
      await panel.set("pressure", 0.5);
      await panel.pass(5000);
      await panel.set("pressure", 0.6);
      await panel.pass(4999);
      expect();
      await panel.pass(1);
      expect("Low raised");
    });
  }

  it("raises nothing from a value that has grown stale during the delay, and clears nothing either", async () => {
    await panel.start([
      { ...low, delaySeconds: 10, staleSeconds: 5 },
      { ...hot, staleSeconds: 5 },
    ]);
    await panel.set("pressure", 0.5);
    await panel.set("supply", 95);
    await panel.pass(60_000);
    expect("Hot raised");
    panel.rows("! Hot", "--°C", "08:30", "OK: acknowledge");
  });

  it("raises missing once staleSeconds and the delay have passed, since the start or the last value", async () => {
    await panel.start([{ ...silent, delaySeconds: 10 }]);
    for (const spentMs of [100, 0]) {
      await panel.pass(309_999 - spentMs);
      expect();
      await panel.pass(1);
      await panel.set("supply", 60);
      expect("Silent raised", "Silent cleared");
    }
  });

  it("raises missing with no staleSeconds only when its sender is said to be offline", async () => {
    await panel.start([{ kind: "missing", label: "Silent", topic: "gh/air" }]);
    await panel.pass(86_400_000);
    expect();
    await panel.set("gh/status", "offline");
    expect("Silent raised");
    await panel.set("gh/air", 20, { retain: true });
    expect();
    await panel.set("gh/air", 21);
    expect("Silent cleared");
  });

  it("can watch a sender's status itself, and the board", async () => {
    await panel.start([
      { kind: "equals", label: "Gone", topic: "gh/status", limit: "offline" },
      { kind: "above", label: "Up", topic: "$board/uptime", limit: 0 },
    ]);
    await panel.set("gh/status", "offline");
    await panel.set("gh/status", "online");
    expect("Up raised", "Gone raised", "Gone cleared");
  });

  it("refuses a value that is no number, keeps its alarm, and lets a missing rule tell of it", async () => {
    await panel.start([hot, silent]);
    await panel.set("supply", 95);
    assert.equal(await panel.set("supply", "E12"), "LCD_BAD_VALUE");
    assert.match(panel.log.join(), /Item 1, "Hot"/);
    expect("Hot raised", "Silent raised");
    panel.shows("Hot", "--°C");
  });

  it("takes a limit from limitTopic, and keeps the last good one", async () => {
    await panel.start([{ ...hot, limitTopic: "max" }]);
    await panel.set("supply", 80);
    await panel.set("max", "75");
    expect("Hot raised");
    assert.deepEqual([await panel.set("max", "high"), await panel.set("max", null)], ["LCD_BAD_VALUE", "ok"]);
    await panel.set("supply", 79);
    expect();
    await panel.set("max", 79);
    expect("Hot cleared");
  });

  it("takes a menu's set-point as its only limit", async () => {
    await panel.start([]);
    const items = [{ kind: "number", label: "Max", topic: "max", value: 80, step: 1 }];
    const more = [node("menu", { items, wires: [[panel.id], []] })];
    await panel.deploy({ items: [{ ...hot, limit: "", limitTopic: "max" }], more });
    await panel.set("supply", 79.5);
    expect();
    await panel.press("enter enter down enter");
    expect("Hot raised");
  });

  it("sends each change once, with its value, time and sentence, and the buzzer only on change", async () => {
    await panel.start([{ ...low, label: ":drop: Low pressure" }, leak]);
    const [topic, time] = [":drop: Low pressure", Date.now()];
    for (const value of ["0.8", 0.7]) await panel.set("pressure", value);
    await panel.set("leak", "ON");
    await panel.pass(1000);
    await panel.acknowledge(topic);
    assert.deepEqual(panel.buzzer, [false, true]);
    for (let count = 0; count < 2; count++) await panel.acknowledge(true);
    await panel.set("pressure", 1.5);
    const later = { time: time + 1000 };
    assert.deepEqual(panel.sent, [
      { topic, payload: "raised", value: 0.8, time, text: "Alarm: Low pressure, 0.8 bar." },
      { topic: "Leak", payload: "raised", value: "ON", time, text: "Alarm: Leak, ON." },
      { topic, payload: "acknowledged", value: 0.7, ...later, text: "Alarm acknowledged: Low pressure." },
      { topic: "Leak", payload: "acknowledged", value: "ON", ...later, text: "Alarm acknowledged: Leak." },
      { topic, payload: "cleared", value: 1.5, ...later, text: "Back to normal: Low pressure, 1.5 bar." },
    ]);
    assert.deepEqual(panel.buzzer, [false, true, false]);
  });

  for (const [locale, label, text] of [
    ["ru", "Low", "Тревога: Low, 0,8 bar."],
    ["", "Давление", "Тревога: Давление, 0.8 bar."],
    ["en", "Давление", "Alarm: Давление, 0.8 bar."],
  ]) {
    it(`speaks the language of its locale, or else of its labels: ${text}`, async () => {
      await panel.start([{ ...low, label }], { settings: { locale } });
      await panel.set("pressure", 0.8);
      assert.equal(panel.sent[0].text, text);
    });
  }

  it("acknowledges nothing for a msg.acknowledge that is no label and not true", async () => {
    await panel.start([low, leak]);
    await panel.set("pressure", 0.5);
    for (const wrong of ["low", "", null, 1, "on", ["Low"], {}])
      assert.equal(await panel.acknowledge(wrong), "LCD_BAD_VALUE");
    for (const idle of [false, "Leak"]) assert.equal(await panel.acknowledge(idle), "ok");
    expect("Low raised");
    await panel.acknowledge(Buffer.from("true"));
    expect("Low acknowledged");
  });

  it("says in its status how many stand", async () => {
    await panel.start([low, leak]);
    assert.equal(status(), "green: no alarms");
    await panel.set("pressure", 0.5);
    await panel.set("leak", "on");
    await panel.acknowledge("Low");
    assert.equal(status(), "yellow: 2 standing, 1 not acknowledged");
    await panel.set("leak", "off");
    await panel.acknowledge("Leak");
    assert.equal(status(), "yellow: 1 standing");
  });

  for (const [item, named] of [
    [{ ...hot, kind: "over" }, /^Item 1, "Hot": kind/],
    [{ ...hot, limit: "" }, /^Item 1, "Hot": limit/],
    [{ ...hot, limit: "warm" }, /^Item 1, "Hot": limit/],
    [{ ...hot, deadband: -1 }, /^Item 1, "Hot": deadband/],
    [{ ...hot, delaySeconds: "soon" }, /^Item 1, "Hot": delaySeconds/],
    [{ ...hot, limitTopic: "supply" }, /^Item 1, "Hot": limitTopic/],
    [{ ...hot, limitTopic: "limits/#" }, /^Item 1, "Hot": limitTopic/],
    [{ kind: "missing" }, /^Item 1, "missing": label/],
    [{ ...hot, label: { toString: 1 } }, /^Item 1, "supply": label/],
    [null, /^Item 1: /],
    [low, /^Item 2, "Low": label .*no other alarm/],
  ]) {
    it(`names a bad item and stays red, while the others work: ${JSON.stringify(item)}`, async () => {
      await panel.start([item, low]);
      assert.match(panel.log.join("\n"), named);
      assert.equal(status(), "red: 1 left out, no alarms");
      await panel.set("pressure", 0.5);
      await panel.acknowledge(true);
      expect("Low raised", "Low acknowledged");
      assert.equal(status(), "red: 1 left out, 1 standing");
    });
  }

  for (const [field, value] of Object.entries({ timeZone: "Mars/Olympus", locale: "no such" })) {
    it(`works on with a wrong ${field}, and stays red`, async () => {
      await panel.start([low], { settings: { [field]: value } });
      assert.match(panel.log.join(), new RegExp(`^${field} `));
      await panel.set("pressure", 0.5);
      panel.shows("! Low", "0.5 bar");
      assert.equal(status(), `red: check ${field}, 1 standing, 1 not acknowledged`);
    });
  }

  it("has its status and its log in Russian where Node-RED has", async () => {
    const { language } = i18n.i;
    await i18n.i.changeLanguage("ru");
    try {
      await panel.start([low, { ...hot, limit: "" }]);
      await panel.set("pressure", 0.5);
    } finally {
      await i18n.i.changeLanguage(language);
    }
    assert.equal(status(), "red: с ошибкой 1, активных 1, не принято 1");
    assert.match(panel.log[0], /^Элемент 2, "Hot"/);
  });

  it("takes a rule's fields from the environment", async () => {
    process.env.MELT_LCD_TEST_LIMIT = "2.5";
    await panel.start([{ ...low, limit: "${MELT_LCD_TEST_LIMIT}" }]);
    delete process.env.MELT_LCD_TEST_LIMIT;
    await panel.set("pressure", 2);
    expect("Low raised");
  });

  it("has no timer while its rules wait for a value, and one for all their delays", async () => {
    await panel.start([]);
    await panel.pass(60_000);
    const idle = panel.timers();
    const items = Array.from({ length: 200 }, (_, at) => ({ ...low, label: `L${at}`, delaySeconds: 100 + at }));
    await panel.deploy({ items });
    await panel.set("pressure", 2);
    await panel.pass(60_000);
    assert.equal(panel.timers(), idle);
    await panel.set("pressure", 0);
    assert.equal(panel.timers(), idle + 1);
    await panel.pass(101_000);
    expect("L0 raised", "L1 raised");
  });
});
