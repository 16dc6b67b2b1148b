// The processor time of eight marquees. Run with a spread of speeds, it measures them in a process of their own.
const { execFileSync } = require("node:child_process");
const { setTimeout: sleep } = require("node:timers/promises");
const { figure, median } = require("./report");

const [warmUpMs, runMs] = [12_000, 10_000];

/** Prints this process's share of a core, in percent, without that of the child that drives the bus. */
async function measure(spread) {
  const lcd = require("../../dist/lib/api.js").openDisplay({ model: "MT-12864K", repairSeconds: 0 });
  for (let row = 1; row <= 8; row++) {
    await lcd.print(`${row}: Text that is too long for its row keeps moving, и по-русски тоже`, {
      row,
      overflow: "scroll",
      speed: 4 + (row - 4.5) * spread,
    });
    await sleep(250 / 8 - 5);
  }
  await sleep(warmUpMs);
  const before = process.cpuUsage();
  await sleep(runMs);
  const { user, system } = process.cpuUsage(before);
  console.log((user + system) / 10 / runMs);
  await lcd.close();
}

function marquees() {
  return Object.entries({ "of one speed": 0, "of eight speeds": 0.23 }).map(([what, spread]) => {
    const share = median([1, 2, 3].map(() => Number(execFileSync(process.execPath, [__filename, String(spread)]))));
    const measured = `${figure(share)}% of a core`;
    return [`Eight marquees ${what}, started out of step, on an MT-12864K`, measured, "1.6%", share <= 1.6];
  });
}

if (require.main === module) measure(Number(process.argv[2]));

module.exports = { measures: [marquees] };
