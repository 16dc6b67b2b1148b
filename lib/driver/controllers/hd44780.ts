import type { Model } from "../../config/models";
import type { Frame } from "../../drawing/scene/frame";
import type { GpioPins } from "../links/gpio";
import { type CharacterLink, type Pins, type ReadBack, slowCommandUs } from "../links/link";
import { addressOf, changedRuns, type Site, stretchesOf } from "./character-memory";
import { type Check, type Controller, type Difference, differencesIn, type Pass } from "./controller";

const clearDisplay = 0x01;
const returnHome = 0x02;
const moveRightOnWrite = 0x06;
const displayControl = 0x08;
const displayOn = 0x04;
const cursorOn = 0x02;
const setGlyphAddress = 0x40;
const setCellAddress = 0x80;

/** The HD44780, and MELT's KB1013VG6, which adds a second ROM page. */
export class Hd44780 implements Controller {
  private readonly stretches: Site[][];
  private shown: Frame | undefined;
  private slots: (string | undefined)[] = [];
  /** The last Display On/Off command. */
  protected control = displayControl;

  constructor(
    private readonly model: Model,
    protected readonly link: CharacterLink,
    /** All that is wired: GPIO lines, and the backpack if there is one. */
    protected readonly pins: readonly [GpioPins, ...Pins[]],
  ) {
    this.stretches = stretchesOf(model);
  }

  write(frame: Frame, pass: Pass): void {
    if (pass !== "update") this.setUp(frame, pass);
    else if (frame.romPage !== this.shown?.romPage) this.link.command(this.functionSet(frame));

    // Off comes before the cells and on after them, so that nobody watches them change.
    if (frame.power !== "on") this.setControl(this.control & ~displayOn);
    const wroteGlyphs = this.writeGlyphs(frame);
    const wroteCells = this.writeCells(frame);
    if (frame.cursor && (wroteGlyphs || wroteCells || frame.cursor.cell !== this.shown?.cursor?.cell)) {
      this.placeCursor(frame);
    }
    const on = frame.power === "on" ? displayOn : 0;
    this.setControl(displayControl | on | (frame.cursor?.underline ? cursorOn : 0) | this.lowControlBit(frame));
    this.link.flush();
    this.shown = frame;
  }

  readBack(frame: Frame): ReadBack<Difference[]> {
    const checks: Check[] = [];
    const read = (what: "status" | "data", count: number): ReadBack[] => this.link.read?.(what, count) ?? [];
    for (const reading of read("status", 1))
      checks.push({ place: { status: "busy" }, expected: 0, mask: 0x80, reading });
    frame.glyphs.forEach((pattern, slot) => {
      if (!pattern) return;
      this.link.command(setGlyphAddress | (slot << 3));
      read("data", 8).forEach((reading, line) => {
        checks.push({ place: { slot, line }, expected: pattern[line] ?? 0, mask: 0x1f, reading });
      });
    });
    const { cols } = this.model;
    for (const stretch of this.stretches) {
      this.link.command(setCellAddress | (stretch[0]?.address ?? 0));
      read("data", stretch.length).forEach((reading, index) => {
        const cell = stretch[index]?.cell ?? 0;
        const place = { row: Math.floor(cell / cols) + 1, col: (cell % cols) + 1 };
        // The ST7070's ninth bit cannot be read.
        checks.push({ place, expected: frame.memory[cell] ?? 0, mask: 0xff, reading });
      });
    }
    this.placeCursor(frame);
    this.link.flush();
    return differencesIn(checks);
  }

  /** Waits until the chip has come out of its reset. */
  protected powerUp(): void {
    this.pins[0].wait(40_000);
  }

  protected setModes(frame: Frame): void {
    this.link.command(this.functionSet(frame));
  }

  /** Bit 0 of Display On/Off. */
  protected lowControlBit(frame: Frame): number {
    return frame.cursor?.blink ? 1 : 0;
  }

  /** Called before each byte of data, with the ROM page of the cell that it fills. */
  protected usePage?(page: number): void;

  protected functionSet(frame: Frame): number {
    return (this.link.eightBit ? 0x38 : 0x28) | (frame.romPage << 1);
  }

  protected setControl(control: number): void {
    if (control !== this.control) this.link.command(control);
    this.control = control;
  }

  private setUp(frame: Frame, pass: Pass): void {
    this.shown = undefined;
    this.slots = [];
    const starting = pass === "start";
    if (starting) this.powerUp();
    for (const pins of this.pins) pins.park();
    // Parking ends a strobe that a failure left open, and that may complete any command.
    if (starting) this.pins.at(-1)?.wait(slowCommandUs);
    // 0x30 would drop an 8-bit module to one line and the first ROM page for 4 ms, in plain sight.
    this.link.synchronise(starting ? 0x30 : 0x10 | this.functionSet(frame));
    this.setModes(frame);
    // The cursor stays hidden meanwhile, or it would be seen running along the rows.
    this.control = displayControl | (!starting && frame.power === "on" ? displayOn : 0);
    this.link.command(this.control);
    // Both commands undo a display shift, but only Clear blanks the glass.
    this.link.command(starting ? clearDisplay : returnHome, slowCommandUs);
    this.link.command(moveRightOnWrite);
  }

  private writeGlyphs({ glyphs }: Frame): boolean {
    let counter: number | undefined;
    glyphs.forEach((pattern, slot) => {
      if (!pattern || pattern.join() === this.slots[slot]) return;
      this.usePage?.(0);
      if (slot !== counter) this.link.command(setGlyphAddress | (slot << 3));
      for (const line of pattern) this.link.data(line);
      this.slots[slot] = pattern.join();
      counter = slot + 1;
    });
    return counter !== undefined;
  }

  private writeCells({ memory }: Frame): boolean {
    const runs = this.stretches.flatMap((stretch) => changedRuns(stretch, memory, this.shown?.memory, this.link.costs));
    for (const run of runs) {
      this.link.command(setCellAddress | (run[0]?.address ?? 0));
      for (const { cell } of run) {
        const code = memory[cell] ?? 0;
        this.usePage?.(code >> 8);
        this.link.data(code & 0xff);
      }
    }
    return runs.length > 0;
  }

  private placeCursor({ cursor }: Frame): void {
    if (cursor) this.link.command(setCellAddress | addressOf(this.model, cursor.cell));
  }
}
