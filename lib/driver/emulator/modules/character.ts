import { bit } from "../../../config/wire/program";
import { romPages } from "../../../drawing/text/rom";
import type { Glass } from "../../../glass";
import type { Bench } from "../bench";
import { Backpack } from "../buses/backpack";
import type { I2cDevice } from "../buses/i2c";
import { characterStrobe, NibblePort } from "../buses/nibbles";
import { ParallelBus } from "../buses/parallel";
import { SerialBus, type SerialTimes } from "../buses/serial";
import type { CharacterChip } from "../chips/character";
import { Hd44780 } from "../chips/hd44780";
import { Kb1013vg6 } from "../chips/kb1013vg6";
import { St7070 } from "../chips/st7070";
import type { Dice } from "../dice";
import type { EmulatorSpec } from "../spec";
import { type Cell, CharacterGlass } from "./character-glass";
import type { Module, StartState } from "./module";

const serialLinks: Partial<Record<EmulatorSpec["interface"], "3-wire" | "4-wire">> = {
  serial3: "3-wire",
  spi3: "3-wire",
  serial4: "4-wire",
  spi4: "4-wire",
};

/** For 3 V. */
const st7070Times: SerialTimes = {
  cycle: 2,
  level: 0.95,
  dataSetUp: 0.01,
  dataHold: 0.05,
  selectSetUp: 0.07,
  selectHold: 0.21,
};

export class CharacterModule implements Module {
  private readonly chip: CharacterChip;
  private readonly st7070: St7070 | undefined;
  private readonly port: NibblePort;
  private readonly bus: ParallelBus | SerialBus | Backpack;
  private readonly view: CharacterGlass;

  constructor(
    private readonly spec: EmulatorSpec,
    name: Parameters<typeof romPages>[0],
    bench: Bench,
    private readonly dice: Dice,
    levels: number,
  ) {
    const serial = serialLinks[spec.interface];
    this.st7070 = name === "ST7070" ? new St7070(bench, serial ?? "parallel") : undefined;
    this.chip = this.st7070 ?? (name === "HD44780" ? new Hd44780(bench) : new Kb1013vg6(bench));
    dice.fill(this.chip.ram.text, this.cellValues);
    dice.fill(this.chip.ram.glyphs);
    this.view = new CharacterGlass(this.chip, spec.model, romPages(name, spec.rom));
    this.port = new NibblePort(bench, this.chip);
    if (serial) this.bus = new SerialBus(bench, st7070Times, this.receiveSerial.bind(this), levels);
    else if (spec.backpack) this.bus = new Backpack(bench, spec.backpack, this.port);
    else this.bus = new ParallelBus(bench, characterStrobe, this.port, levels);
  }

  setPins(levels: number, hostDrives: boolean): void {
    const inReset = (levels & bit.Reset) === 0;
    this.st7070?.setReset(inReset);
    if (inReset && this.st7070) this.port.dropHalf();
    if (!(this.bus instanceof Backpack)) this.bus.set(levels, hostDrives);
  }

  sample(): number | undefined {
    return this.bus instanceof ParallelBus ? this.bus.sample() : undefined;
  }

  i2cDevice(address: number): I2cDevice | undefined {
    return this.bus instanceof Backpack && address === this.spec.address ? this.bus : undefined;
  }

  spiTransfer(bytes: Uint8Array, hz: number): void {
    if (this.bus instanceof SerialBus) this.bus.transfer(bytes, hz);
  }

  endProgram(): void {
    this.port.endProgram();
    this.st7070?.endProgram();
    if (this.bus instanceof Backpack) this.bus.bus.abandonPulse();
  }

  glass(): Glass {
    const glass = this.view.glass();
    if (this.bus instanceof Backpack && !this.bus.lit) glass.backlight = 0;
    return glass;
  }

  cells(): Cell[][] {
    return this.view.cells();
  }

  settle(): void {
    this.chip.settle();
  }

  strayStrobe(): void {
    const isData = serialLinks[this.spec.interface] !== "3-wire" && this.dice.flip();
    const byte = this.dice.below(256);
    if (this.bus instanceof SerialBus) this.chip.write(isData, byte);
    else this.port.strobe((isData ? bit.A0 : 0) | (this.spec.interface === "gpio8" ? byte : byte | 0x0f), true);
  }

  flipRegisters(): void {
    this.chip.flipRegisters(this.dice);
    this.port.dropHalf();
    if (!this.chip.eightBits && this.dice.flip()) this.strayStrobe();
  }

  damageRam(): void {
    this.dice.damage(this.chip.ram.text, this.cellValues);
    this.dice.damage(this.chip.ram.glyphs);
  }

  startIn(state: StartState): void {
    if (this.bus instanceof Backpack) this.bus.lowerStrobe();
    const fourBits = (state === "4-bit" || state === "half-byte") && !(this.bus instanceof SerialBus);
    this.port.dropHalf();
    for (const command of [fourBits ? 0x28 : 0x38, 0x0c]) this.chip.write(false, command);
    this.settle();
    if (state === "half-byte" && fourBits) this.strayStrobe();
    if (state === "random-registers") this.flipRegisters();
    if (state === "cut-short-run") this.st7070?.cutRunShort(this.dice);
  }

  private receiveSerial(isData: boolean, byte: number): void {
    if (this.chip.accepts()) this.chip.write(isData, byte);
  }

  /** The ST7070 keeps a ninth bit with each cell. */
  private get cellValues(): number {
    return this.st7070 ? 512 : 256;
  }
}
