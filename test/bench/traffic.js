// What each piece of work costs on the wires, for us and for a peer.
const { closeAll, everyCell, open } = require("../support/displays");
const { assertShows, assertSilent } = require("../support/glass");
const { mt12864FloorUs, trafficOf } = require("../support/traffic");
const { openPeers } = require("./peers");
const { figure, printTable, verdict } = require("./report");

async function ours(settings, before, after, command = "print") {
  const lcd = await open(settings);
  await lcd.print(before);
  lcd.programs.length = 0;
  await lcd[command](after);
  if (command === "print") assertShows(lcd.emulator, [after].flat());
  assertSilent(lcd.emulator);
  await closeAll();
  return trafficOf(lcd.programs);
}

function row(work, unit, floor, target, our, peer, note = "") {
  const ratio = (a, b) => (a === b ? "1x" : b === 0 ? "∞" : `${figure(a / b)}x`);
  const theirs = peer === undefined ? ["none", ""] : [`${figure(peer)}${note}`, ratio(peer, our)];
  return [
    `${work} (${unit})`,
    figure(floor),
    figure(our),
    ratio(our, floor),
    ...theirs,
    `${figure(target)}: ${verdict(our <= target)}`,
  ];
}

async function measureTraffic() {
  const peers = await openPeers();
  const [before, rows] = [1, 0].map((offset) => everyCell({ cols: 20, rows: 4 }, offset));
  const oneChanged = rows.with(2, ` ${rows[2].slice(1)}`);
  const on = (wiredBy) => ({ model: "MT-20S4S", interface: wiredBy });
  const table = [];

  for (const [work, floor, target, from, to] of [
    ["20x4 on a PCF8574, every cell changes", 327, 335, before, rows],
    ["The whole screen again, one cell differs", 11, 12, rows, oneChanged],
    ["The same screen again", 0, 0, rows, rows],
  ]) {
    const { i2cBytes, i2cWrites, sleptUs } = await peers.backpack(to);
    const note = ` in ${i2cWrites} writes, sleeps ${sleptUs / 1000} ms`;
    table.push(row(work, "bytes", floor, target, (await ours(on("pcf8574"), from, to)).i2cBytes, i2cBytes, note));
  }

  await peers.digit("7");
  const digit = [await ours("MT-12864K", "12:37", "12:38"), await peers.digit("8")];
  const full = [await ours("MT-12864K", "", Buffer.alloc(1024, 255), "bitmap"), await peers.fill()];
  table.push(
    row("MT-12864K, every dot changes", "bytes", 1120, 1120, ...full.map(({ i2cBytes }) => i2cBytes), ", another chip"),
  );
  table.push(
    row("MT-12864K, one digit of a clock", "bytes", 11, 12, ...digit.map(({ i2cBytes }) => i2cBytes), ", another chip"),
  );

  const floorMs = mt12864FloorUs / 1000;
  const { waitUs } = await ours("MT-12864A", "", Buffer.alloc(1024, 255), "bitmap");
  table.push(row("MT-12864A, every dot changes", "ms of waits", floorMs, floorMs * 1.1, waitUs / 1000));
  // A page, a column, and the digit's five.
  table.push(
    row("MT-12864A, one digit of a clock", "bytes", 7, 7, (await ours("MT-12864A", "12:37", "12:38")).strobes),
  );

  const { spiBytes } = await ours("MT-12864B", "", Buffer.alloc(1024, 255), "bitmap");
  table.push(row("MT-12864B, every dot changes", "bytes", 1024, 1024 * 1.05, spiBytes));

  const gpio = await ours(on("gpio4"), before, rows);
  // Two calls a nibble, for 80 cells and one address.
  table.push(
    row("20x4 on gpio4, every cell", "GPIO calls", 324, 340, gpio.gpioCalls, (await peers.gpio(rows)).gpioCalls),
  );
  table.push(row("20x4 on gpio4, every cell", "ms of waits", 3.24, 3.24 * 1.25, gpio.waitUs / 1000));
  table.push(
    row("MT-20S4S on spi3, every cell", "transfers", 1, 1, (await ours(on("spi3"), before, rows)).spiTransfers),
  );
  printTable(["Work", "Floor", "Ours", "Ours/floor", "Peer", "Peer/ours", "Target"], table);
}

module.exports = { measureTraffic };
