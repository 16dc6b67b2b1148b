const assert = require("node:assert/strict");
const { until } = require("./support/node-red");
const { useRig } = require("./support/rig");
const { wired } = require("./support/wirings");

const marquee = { text: "A line that is too long for the module", row: 1, overflow: "scroll", speed: 10 };

describe("Node-RED lives on", () => {
  const rig = useRig();
  const { guest, nodeRed } = rig;

  describe("when I2C is unplugged", () => {
    let errorsBefore;
    beforeEach(async () => (errorsBefore = (await nodeRed.loggedErrors()).length));
    afterEach(() => guest.setBoard("answers", -1));

    /** The module that is plugged in has been without power, and no message is sent to it. */
    async function assertComesBackWith(lines) {
      await nodeRed.untilStatus("red", "no answer");
      assert.equal((await nodeRed.attempt("print", lines)).error.code, "LCD_NO_ANSWER");
      const children = await nodeRed.children();
      // Long enough for three retries.
      await guest.shell("sleep 2");
      await rig.swapModule();
      await guest.setBoard("answers", -1);
      await nodeRed.untilStatus("green", "ready");
      await rig.assertShows(lines);
      assert.deepEqual(await nodeRed.children(), children);
      assert.equal((await nodeRed.loggedErrors()).length, errorsBefore + 1);
    }

    it("at the start", async () => {
      await guest.setBoard("answers", 0);
      await rig.connect(wired("MT-20S2A", "pcf8574"));
      await assertComesBackWith(["Plugged in", "late"]);
    });

    it("in the middle of a frame", async () => {
      await rig.connect(wired("MT-12864K", "i2c"));
      await nodeRed.send("print", "Before");
      await guest.setBoard("answers", 5);
      const { error } = await nodeRed.attempt("print", "#".repeat(168));
      assert.match(error.message, /No answer from 0x3C on \/dev\/i2c-1/);
      await assertComesBackWith(Array.from("12345678"));
    });

    it("in a marquee's tick", async () => {
      await rig.connect(wired("MT-20S2A", "pcf8574"));
      await nodeRed.send("print", marquee);
      await guest.setBoard("answers", 0);
      await assertComesBackWith(["The latest"]);
    });

    it("in close", async () => {
      await rig.connect(wired("MT-20S2A", "pcf8574", { onClose: "clear" }));
      await nodeRed.send("print", "Before");
      await guest.setBoard("answers", 0);
      await rig.assertFillsEveryCell(wired("MT-20S2A", "gpio4"));
      assert.equal((await nodeRed.children()).length, 1);
    });
  });

  it("through 50 full and partial deploys with a marquee, with no error and no more handles or processes", async () => {
    const errors = await nodeRed.loggedErrors();
    const usage = async () => ({
      // The pause lets the last HTTP connection close.
      files: await guest.shell(`sleep 1; ls /proc/${nodeRed.pid}/fd | wc -l`),
      threads: await guest.shell(`ls /proc/${nodeRed.pid}/task | wc -l`),
      children: (await guest.shell(`cat /proc/${nodeRed.pid}/task/*/children`)).split(" ").length,
    });
    let atFirst, settings;
    for (let count = 0; count < 50; count++) {
      // Every fourth leaves the display as it is. The drivers take turns, as either blocks the other if it lingers.
      if (count % 4 !== 3) {
        settings = wired("MT-20S2A", "gpio4", { name: `LCD ${count}`, gpioDriver: count % 2 ? "sysfs" : "chardev" });
      }
      await nodeRed.deploy(settings, ["full", "nodes", "flows", "flows"][count % 4]);
      await nodeRed.send("print", marquee);
      await guest.ask("trace");
      atFirst ??= await usage();
    }
    assert.deepEqual(await usage(), atFirst);
    assert.deepEqual(await nodeRed.loggedErrors(), errors);
    await nodeRed.send("print", "At rest");
    await rig.assertFillsEveryCell(wired("MT-20S2A", "gpio4"));
  });

  for (const [signal, gpioDriver] of [
    ["KILL", "chardev"],
    ["KILL", "sysfs"],
    ["STOP", "chardev"],
  ]) {
    it(`when the child gets SIG${signal} on ${gpioDriver}: messages fail, and another takes over`, async () => {
      await rig.assertFillsEveryCell(wired("MT-20S2A", "gpio4", { gpioDriver }));
      const [child] = await nodeRed.children();
      await guest.shell(`kill -${signal} ${child}`);
      assert.equal((await nodeRed.attempt("print", "The latest")).error.code, "LCD_PROCESS_FAILED");
      await until("another child runs", async () => (await nodeRed.children()).some((pid) => pid !== child));
      await nodeRed.untilStatus("green", "ready");
      await rig.assertShows(["The latest"]);
      assert.equal((await nodeRed.children()).length, 1);
    });
  }

  it("when a child is killed with sysfs lines exported, which the next display needs", async () => {
    await rig.assertFillsEveryCell(wired("MT-20S2A", "gpio4", { gpioDriver: "sysfs" }));
    await guest.shell(`kill -STOP ${(await nodeRed.children())[0]}`);
    await rig.assertFillsEveryCell(wired("MT-20S2A", "gpio4", { gpioDriver: "chardev" }));
  });

  // Last of all, as Mocha runs a group after the tests beside it.
  describe("until it is killed", () => {
    it("and then leaves no process and no pin behind", async () => {
      await rig.connect(wired("MT-20S2A", "gpio4", { gpioDriver: "sysfs" }));
      await nodeRed.send("print", marquee);
      assert.deepEqual(await rig.gpioOwners(), ["sysfs"]);
      // A stopped child is the hardest case, as it cannot notice anything.
      await guest.shell(`kill -STOP ${(await nodeRed.children())[0]}; kill -KILL ${nodeRed.pid}`);
      await until("the child has ended", async () => (await nodeRed.children()).length === 0);
      assert.deepEqual(await rig.gpioOwners(), []);
    });
  });
});
