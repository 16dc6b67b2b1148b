const assert = require("node:assert/strict");
const fc = require("fast-check");
const { readMenuItems } = require("../../../dist/lib/panel/menu/items");
const { vocabularies } = require("../../../dist/lib/panel/menu/kinds/kind");
const { press } = require("../../../dist/lib/panel/menu/machine");
const { viewOf } = require("../../../dist/lib/panel/menu/view");

/** A menu with no scene. Keys come a second apart. */
function machine(given, fields) {
  const { items, problems } = readMenuItems(given);
  assert.deepEqual(problems, []);
  const rules = {
    ...{ items, wrap: false, words: vocabularies.en, readingFor: () => undefined, ...fields },
    valueOf: ({ holds }) => holds?.initial ?? "",
    itemsIn: (item) => item.items,
  };
  const menu = { state: { locks: {} }, commits: [], now: 0 };
  menu.press = (keys) => {
    for (const key of keys.split(" ")) {
      menu.state = press(rules, menu.state, key, (menu.now += 1000));
      const { open, locks, commit } = menu.state;
      if (commit) menu.commits.push([commit.item.label, commit.value]);
      menu.view = open && viewOf(rules, open, locks, { firstBefore: menu.view?.first ?? 0, rows: 2 }, menu.now);
    }
    return menu.state.open?.trail;
  };
  return menu;
}

const actions = (labels) => Array.from(labels, (label) => ({ kind: "action", label }));
const guarded = (pin, items) => ({ kind: "menu", label: `Behind ${pin}`, pin, items });
const dial = (pin) => Array.from(pin, (digit) => `${"up ".repeat(digit)}enter`).join(" ");

describe("the menu's machine", () => {
  it("opens only on enter, and stops at the ends of a list unless it wraps", () => {
    const [plain, round] = [machine(actions("ab")), machine(actions("ab"), { wrap: true })];
    assert.deepEqual([plain.press("down"), plain.state.unused], [undefined, true]);
    assert.deepEqual([plain.press("enter up"), plain.press("down next down down")], [[0], [2]]);
    assert.deepEqual([round.press("enter previous"), round.press("next")], [[2], [0]]);
    assert.equal(plain.press("enter"), undefined);
  });

  it("keeps the chosen row in sight going down and coming up, and scrolls no more than it must", () => {
    const menu = machine(actions("abc"));
    const seen = "enter down down down up up up".split(" ").map((key) => {
      menu.press(key);
      const { rows, first, chosen } = menu.view;
      return rows.map(({ reading }, index) => (first + index === chosen ? ">" : "") + reading.label).join(" ");
    });
    assert.deepEqual(seen, [">a b", "a >b", "b >c", "c >Back", ">c Back", ">b c", ">a b"]);
  });

  it("has a submenu's label for its title, and returns to that row", () => {
    const menu = machine([...actions("a"), { kind: "menu", label: "Service", items: actions("b") }]);
    assert.deepEqual([menu.press("enter down enter"), menu.view.title], [[1, 0], "Service"]);
    assert.deepEqual([menu.press("back"), menu.view.title], [[1], "Menu"]);
  });

  it("undoes both pieces of a time on back", () => {
    const menu = machine([{ kind: "time", label: "At", value: "06:00" }]);
    menu.press("enter enter up enter up back enter enter enter");
    assert.deepEqual(menu.commits, [["At", "06:00"]]);
  });

  it("gives no new tries at one PIN for knowing another", () => {
    const menu = machine([guarded("2000", actions("a"))], { pin: "1000" });
    for (let count = 0; count < 3; count++) menu.press(`back back enter ${dial("1000")} enter ${dial("0000")}`);
    assert.equal(menu.view.editor.label, "Wait");
  });

  it("forgets wrong tries after a right one, and asks for one PIN once", () => {
    const menu = machine([guarded("1000", actions("a"))], { pin: "1000" });
    for (let count = 0; count < 2; count++) {
      menu.press(`enter ${dial("00000000")} ${dial("1000")} enter enter back back`);
    }
    assert.equal(menu.commits.length, 2);
  });

  it("lets no keys past a PIN that they did not dial", () => {
    const keys = fc.array(fc.constantFrom("enter", "enter", "enter", "up", "down", "back"), {
      minLength: 30,
      maxLength: 200,
      size: "max",
    });
    let entries = 0;
    const play = (pressed) => {
      const menu = machine([guarded("1000", actions("a"))]);
      let [dialled, isGiven] = ["", false];
      for (const key of pressed) {
        const editor = menu.view?.editor;
        if (key === "enter" && editor?.canGoUp) dialled = dialled.slice(0, editor.active) + editor.parts[editor.active];
        isGiven ||= dialled === "1000";
        const trail = menu.press(key);
        if (!trail) [dialled, isGiven] = ["", false];
        if (trail?.length === 2) entries += assert.ok(isGiven) ?? 1;
      }
    };
    fc.assert(fc.property(keys, play), { seed: 3, numRuns: 300 });
    assert.ok(entries > 100);
  });
});
