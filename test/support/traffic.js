/** What programs cost on the wires. I2C bytes include each write's address byte. */
function trafficOf(programs) {
  const steps = programs.flat();
  const of = (op) => steps.filter((step) => step.op === op);
  const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
  return {
    i2cBytes: sum(of("i2c").map(({ bytes }) => bytes.length + 1)),
    i2cWrites: of("i2c").length,
    gpioCalls: of("pins").length,
    spiTransfers: of("spi").length,
    spiBytes: sum(of("spi").map(({ bytes }) => bytes.length)),
    waitUs: sum(steps.map(({ holdUs, us }) => holdUs ?? us ?? 0)),
  };
}

module.exports = { trafficOf };
