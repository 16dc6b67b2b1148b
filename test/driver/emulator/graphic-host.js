const { assertRules, bit, direction, emulate, i2c, pins, rest, sample, specOf, wait } = require("./host");

const zeros = (count) => Array(count).fill(0);
const high = rest | bit.E;

function sedChip(cs) {
  const write = (a0, bytes) => bytes.map((byte) => [high, rest, high].map((e) => pins(e | cs | a0 | byte)));
  const pulse = (levels) => [pins(high | levels), pins(rest | levels), sample, pins(high | levels)];
  return {
    command: (...bytes) => write(0, bytes),
    data: (...bytes) => write(bit.A0, bytes),
    read: (a0, count = 1) => [
      direction(true),
      zeros(count).map(() => pulse(cs | a0 | bit.RW)),
      [pins(high), direction(false)],
    ],
  };
}

const rwChip = (address) => ({
  command: (...bytes) => i2c(address, 0x00, ...bytes),
  data: (...bytes) => i2c(address, 0x40, ...bytes),
});

const blank = (chip, pages, firstColumn, columns) =>
  zeros(pages).map((_, page) => [chip.command(0xb8 | page, firstColumn), chip.data(...zeros(columns))]);

function graphicHost(model, wiredBy, parts) {
  const cold = (settings, options) => emulate(specOf(model, wiredBy, settings), options);
  const ready = (settings, options) => {
    const lcd = cold(settings, options);
    lcd.play(parts.reset, parts.restore);
    assertRules(lcd);
    return lcd;
  };
  return { model, cold, ready, ...parts };
}

const [sedLeft, sedRight] = [sedChip(bit.CS), sedChip(0)];
const sedReset = [pins(high & ~bit.Reset, 10), pins(high, 2000)];
const mt12232 = graphicHost("MT-12232A", "gpio8", {
  left: sedLeft,
  right: sedRight,
  reset: sedReset,
  restore: [
    sedReset,
    [sedLeft, sedRight].map((chip) => [
      chip.command(0xe2, 0xee, 0xa4, 0xa9, 0xc0, chip === sedLeft ? 0xa1 : 0xa0, 0xaf),
      blank(chip, 4, 0, 80),
    ]),
  ],
});

const [rwLeft, rwRight] = [rwChip(0x3c), rwChip(0x3d)];
const mt12864k = graphicHost("MT-12864K", "i2c", {
  left: rwLeft,
  right: rwRight,
  reset: [i2c(0x3b, 0xfe), wait(1000), i2c(0x3b, 0xff), wait(10_000)],
  restore: [
    i2c(0x3b, 0xff),
    [rwLeft, rwRight].map((chip) => [chip.command(0x0d, 0x02, 0x0c, 0xc0, 0x3f), blank(chip, 8, 0x40, 64)]),
  ],
});

function ksChip(select) {
  const pulse = (levels, ...during) => [
    pins(rest | select | levels),
    pins(high | select | levels),
    during,
    pins(rest | select | levels, 8),
  ];
  return {
    command: (...bytes) => bytes.map((byte) => pulse(byte)),
    data: (...bytes) => bytes.map((byte) => pulse(bit.A0 | byte)),
    read: (a0, count = 1) => [
      direction(true),
      zeros(count).map(() => pulse(a0 | bit.RW, sample)),
      pins(rest),
      direction(false),
    ],
  };
}

const [ksLeft, ksRight] = [ksChip(bit.E1), ksChip(bit.E2)];
const mt12864 = graphicHost("MT-12864A", "gpio8", {
  left: ksLeft,
  right: ksRight,
  reset: [pins(0), pins(rest, 10)],
  restore: [wait(8), [ksLeft, ksRight].map((chip) => [chip.command(0xc0, 0x3f), blank(chip, 8, 0x40, 64)])],
});

module.exports = { mt12232, mt12864, mt12864k };
