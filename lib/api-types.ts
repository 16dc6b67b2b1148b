/** The types of the entry point for programs. Only these are declared in the package, so they import nothing. */

type Pin =
  "A0" | "E" | "E1" | "E2" | "RW" | "CS" | "Reset" | "SCL" | "SI" | "Backlight" | `D${0 | 1 | 2 | 3 | 4 | 5 | 6 | 7}`;

export type DisplaySettings = Partial<Record<`pin${Pin}`, number>> & {
  model?: string;
  interface?: "gpio4" | "gpio8" | "pcf8574" | "serial3" | "serial4" | "spi3" | "spi4" | "i2c";
  simulate?: boolean;
  backlightActiveLow?: boolean;
  gpioChip?: string;
  gpioDriver?: "auto" | "chardev" | "sysfs";
  i2cBus?: number;
  /** A string is hex. */
  address?: number | string;
  registerAddress?: number | string;
  backpack?: "common" | "mjkdz" | "custom";
  backpackMap?: string;
  spiBus?: number;
  spiDevice?: number;
  backlightPwm?: string;
  contrastPwm?: string;
  contrastInverted?: boolean;
  /** The duty in percent at contrast 0 and at 100, such as "40-0". */
  contrastRange?: string;
  upsideDown?: boolean;
  rotateSeconds?: number;
  idleSeconds?: number;
  idleLevel?: number;
  repairSeconds?: number;
  timingScale?: number;
  onClose?: "keep" | "clear" | "off";
  cols?: number;
  rows?: number;
  rom?: "A00" | "A02";
};

/** `row` and `col` count cells from 1; `left` and `top` count dots from 0. */
export type Place = Partial<Record<"row" | "col" | "left" | "top" | "width" | "height", number>> & { page?: string };

type Align = "left" | "center" | "right";
type CursorShape = "hidden" | "underline" | "blink" | "underline-blink";
type Switch = "on" | "off" | "sleep" | "wake" | "invert" | "normal" | "shift-left" | "shift-right" | "unshift";

export interface ReadingOptions {
  label?: string;
  decimals?: number;
  unit?: string;
  factor?: number;
  words?: string | Record<string, string>;
  time?: string;
  timeZone?: string;
  locale?: string;
  signed?: 16 | 32;
  validMin?: number;
  validMax?: number;
  low?: number;
  high?: number;
  staleSeconds?: number;
}

export interface PrintOptions extends Place, ReadingOptions {
  mode?: "replace" | "cursor" | "log";
  align?: Align;
  overflow?: "wrap" | "clip" | "scroll";
  speed?: number;
  font?: "tiny" | "normal" | "medium" | "large" | "huge" | "proportional" | "bold";
  scale?: number;
  invert?: boolean;
  encoding?: string;
}

export interface BitmapOptions extends Place {
  fit?: "none" | "contain" | "cover" | "stretch";
  dither?: "none" | "floyd-steinberg" | "ordered";
  threshold?: number;
  invert?: boolean;
  blend?: "replace" | "or" | "xor";
  bitOrder?: "msb" | "lsb" | "vertical";
  imageWidth?: number;
}

export interface WidgetOptions extends Place, ReadingOptions {
  kind?: "bar" | "big" | "chart" | "qr" | "shapes";
  min?: number;
  max?: number;
  spanSeconds?: number;
  axes?: boolean;
  minRange?: number;
  direction?: "horizontal" | "vertical";
  align?: Align;
}

export interface Snapshot {
  /** Text on a character module, and text art on a graphic one. */
  lines: string[];
  /** A Buffer. One pixel a dot, black on white. */
  png: Uint8Array;
}

export interface Verdict {
  ok: boolean;
  /** Each has `expected`, `actual` and a place: `row` and `col`, `left` and `top`, `slot` and `line`, or `status`. */
  differences: Record<string, number | string>[];
}

/** Each method does what the node of its name does. It resolves when the module has it, or rejects with an error that has a `code`. */
export interface Lcd {
  print(value: unknown, options?: PrintOptions): Promise<void>;
  clear(options?: Place & { area?: "screen" | "row" | "region" }): Promise<void>;
  cursor(
    value:
      { row?: number; col?: number; shape?: CursorShape } | CursorShape | "home" | "left" | "right" | "up" | "down",
    options?: { page?: string },
  ): Promise<void>;
  defchar(
    rows: readonly (number | string)[] | string | Uint8Array,
    options: { glyph: string } | { slot: number },
  ): Promise<void>;
  bitmap(image: unknown, options?: BitmapOptions): Promise<void>;
  backlight(level: boolean | number | "on" | "off" | "half" | "toggle", options?: { timeout?: number }): Promise<void>;
  contrast(level: number | "low" | "normal" | "high" | "max" | "up" | "down"): Promise<void>;
  control(command: Switch | "repair" | "reset" | "test" | { scroll: number }): Promise<void>;
  widget(value: unknown, options?: WidgetOptions): Promise<void>;
  page(
    value: string | { rotate: number } | { remove: string } | { dismiss: string },
    options?: { seconds?: number; priority?: number; hold?: boolean },
  ): Promise<void>;
  snapshot(): Promise<Snapshot>;
  verify(): Promise<Verdict>;
  /** Frees the pins and timers, so that the program can end. */
  close(): Promise<void>;
}
