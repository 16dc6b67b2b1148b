const assert = require("node:assert/strict");
const { bit } = require("../../../dist/lib/config/wire/program");

/** Turns the board's trace back into a wire program. Anything outside the display's wiring fails the test. */
class TraceReader {
  #wiring;
  #keyLines;
  #maskOfLine;
  #levels;
  #dataLines;
  #inputs = 0;
  #hz;
  #fastestHz;

  constructor({ model, wiring }, keyLines) {
    // On an ST7070 a byte must last the chip's 40 µs.
    this.#fastestHz = model.chip === "ST7070" ? 199_999 : 4_000_000;
    const lines = Object.entries(wiring.gpio?.lines ?? {});
    this.#wiring = wiring;
    this.#keyLines = keyLines;
    this.#maskOfLine = new Map(lines.map(([signal, line]) => [line, bit[signal]]));
    this.#dataLines = lines.reduce((mask, [signal]) => mask | bit[signal], 0) & 0xff;
    // A line that is requested at any other level makes an edge that the module sees.
    this.#levels = wiring.gpio?.idle ?? 0;
  }

  programOf(trace) {
    const program = [];
    for (const line of trace.split("\n").filter(Boolean)) {
      // Each line starts with the name of the function that wrote it.
      const [, kind, ...words] = line.split(" ");
      if (kind === "gpio") program.push(...this.#drive(...words.map((word) => BigInt(`0x${word}`))));
      else if (kind === "gpio-in") program.push(...this.#letGo(Number(words[0])));
      else if (kind === "i2c" || kind === "spi") this.#addBytes(program, kind, ...words);
      else if (kind === "i2c-read") program.push({ op: "i2c-read", address: parseInt(words[0], 16) });
      else if (kind === "spi-setup") this.#setUpSpi(...words.map(Number));
      else if (kind === "pwm") program.push(this.#pwm(...words));
      else assert.fail(`The trace has: ${line}`);
    }
    return program;
  }

  #maskOf(line) {
    return this.#maskOfLine.get(line) ?? assert.fail(`GPIO ${line} was touched, which is not wired.`);
  }

  #drive(lines, levels) {
    const inputsBefore = this.#inputs;
    for (let line = 0n; lines >> line; line++) {
      if (((lines >> line) & 1n) === 0n) continue;
      const mask = this.#maskOf(Number(line));
      this.#levels = (levels >> line) & 1n ? this.#levels | mask : this.#levels & ~mask;
      this.#inputs &= ~mask;
    }
    // One line that drives is enough to clash with the module.
    const turned = inputsBefore === this.#dataLines && this.#inputs !== inputsBefore;
    return [
      { op: "pins", levels: this.#levels, holdUs: 0 },
      ...(turned ? [{ op: "data-direction", input: false }] : []),
    ];
  }

  #letGo(line) {
    if (this.#keyLines.includes(line)) return [];
    assert.ok(this.#maskOf(line) & this.#dataLines, `GPIO ${line} became an input, but is no data line.`);
    this.#inputs |= this.#maskOf(line);
    return this.#inputs === this.#dataLines ? [{ op: "data-direction", input: true }] : [];
  }

  #addBytes(program, op, target, place, hex) {
    const [offset, length] = place.split("/").map(Number);
    if (op === "spi") assert.equal(parseInt(target, 16), this.#wiring.spi.device);
    const step = op === "spi" ? { op, hz: this.#hz } : { op, address: parseInt(target, 16) };
    if (offset === 0) program.push({ ...step, bytes: new Uint8Array(length) });
    program.at(-1).bytes.set(Buffer.from(hex, "hex"), offset);
  }

  #setUpSpi(mode, hz) {
    assert.equal(mode, 3, "the SPI mode");
    assert.ok(hz <= this.#fastestHz, `${hz} Hz is too fast for the chip.`);
    this.#hz = hz;
  }

  #pwm(channel, times, state) {
    const [use] = Object.entries(this.#wiring.pwm).find(([, pwm]) => pwm.channel === Number(channel)) ?? [];
    assert.ok(use, `PWM channel ${channel} was touched, which is not wired.`);
    const [duty, period] = times.split("/").map(Number);
    return { op: "pwm", use, duty: state === "on" ? duty / period : 0 };
  }
}

module.exports = { TraceReader };
