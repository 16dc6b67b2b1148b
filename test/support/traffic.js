const { bit } = require("../../dist/lib/config/wire/program");

/** Both chips side by side: 512 bytes, 8 pages and a column each, with E high for 0.45 µs and then 8 µs of work. */
const mt12864FloorUs = (512 + 8 + 1) * 8.45;

/** What programs cost on the wires. I2C bytes include each write's address byte. */
function trafficOf(programs) {
  const steps = programs.flat();
  const of = (op) => steps.filter((step) => step.op === op);
  const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
  return {
    i2cBytes: sum(of("i2c").map(({ bytes }) => bytes.length + 1)),
    i2cWrites: of("i2c").length,
    gpioCalls: of("pins").length,
    strobes: of("pins").filter(({ levels }) => levels & bit.E).length,
    spiTransfers: of("spi").length,
    spiBytes: sum(of("spi").map(({ bytes }) => bytes.length)),
    waitUs: sum(steps.map(({ holdUs, us }) => holdUs ?? us ?? 0)),
  };
}

module.exports = { mt12864FloorUs, trafficOf };
