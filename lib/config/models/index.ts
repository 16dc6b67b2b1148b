import { type Chip, chips } from "./chips";
import {
  builtInI2cPinout,
  characterPinout,
  mt12232dPinout,
  mt12232Pinout,
  mt12864bPinout,
  mt12864jPinout,
  mt12864kPinout,
  mt12864Pinout,
  type Pinout,
  st7070Pinout,
} from "./pinouts";

export { type Chip, chips } from "./chips";

export type Interface = "gpio4" | "gpio8" | "pcf8574" | "serial3" | "serial4" | "spi3" | "spi4" | "i2c";

export interface Model {
  name: string;
  chip: Chip;
  /** The text grid. */
  cols: number;
  rows: number;
  /** Graphic modules only. */
  dots?: { width: number; height: number };
  /** One row in two parts: this many cells at address 0x00, and the rest at 0x40. */
  splitAt?: number;
  /** The first is the default. */
  interfaces: readonly [Interface, ...Interface[]];
  pinout: Pinout;
  /** Who gives that order for this very model. Without it only the names hold, as the order varies within a family. */
  pinOrderFrom?: "datasheet" | "seller" | "other designs";
  /** Only its signals are known. It is wired for 3.3 V, like the boards that its drivers run on. */
  noDatasheet?: true;
  /** The address of an I2C backpack that is part of the module. */
  builtInBackpack?: number;
  /** What its backlight takes, if not the module's own supply. */
  backlight?: "4 V" | "5 V" | "perhaps 5 V" | "perhaps no resistor";
}

const kb1013vg6 = { chip: "KB1013VG6", interfaces: ["gpio4", "gpio8", "pcf8574"], pinout: characterPinout } as const;
const st7070 = {
  chip: "ST7070",
  interfaces: ["gpio4", "gpio8", "pcf8574", "serial3", "serial4", "spi3", "spi4"],
  pinout: st7070Pinout,
} as const;
const sed1520 = { chip: "SED1520", interfaces: ["gpio8"], pinout: mt12232Pinout, backlight: "4 V" } as const;
const rw1065 = { chip: "RW1065", interfaces: ["i2c"], pinout: mt12864kPinout } as const;
const ks0108 = { chip: "KS0108", interfaces: ["gpio8"], pinout: mt12864Pinout, backlight: "5 V" } as const;
const nt75451 = {
  chip: "NT75451",
  interfaces: ["spi4", "serial4"],
  pinout: mt12864bPinout,
  noDatasheet: true,
  backlight: "perhaps no resistor",
} as const;
const builtInI2c = {
  chip: "KB1013VG6",
  interfaces: ["pcf8574"],
  pinout: builtInI2cPinout,
  pinOrderFrom: "seller",
  builtInBackpack: 0x38,
} as const;
const checked = { pinOrderFrom: "datasheet" } as const;

/** A graphic module's text grid has cells of this size. */
export const graphicCell = { width: 6, height: 8 } as const;

const graphic = (width: number, height: number): Pick<Model, "cols" | "rows" | "dots"> => ({
  cols: Math.floor(width / graphicCell.width),
  rows: Math.floor(height / graphicCell.height),
  dots: { width, height },
});

/** The five main modules come first, then the others. */
export const models: readonly [Model, ...Model[]] = [
  { name: "MT-20S2A", ...kb1013vg6, ...checked, cols: 20, rows: 2 },
  { name: "MT-24S2L", ...kb1013vg6, ...checked, cols: 24, rows: 2 },
  { name: "MT-20S4S", ...st7070, ...checked, cols: 20, rows: 4 },
  { name: "MT-12232A", ...sed1520, ...checked, ...graphic(122, 32) },
  { name: "MT-12864K", ...rw1065, ...checked, ...graphic(128, 64) },
  { name: "MT-12864A", ...ks0108, ...checked, ...graphic(128, 64) },
  { name: "MT-12864B", ...nt75451, ...graphic(128, 64) },
  {
    name: "MT-12864J",
    ...ks0108,
    ...graphic(128, 64),
    pinout: mt12864jPinout,
    pinOrderFrom: "other designs",
    backlight: "perhaps 5 V",
  },
  { name: "MT-10S1", ...kb1013vg6, cols: 10, rows: 1, splitAt: 8 },
  { name: "MT-16S1", ...kb1013vg6, cols: 16, rows: 1, splitAt: 8 },
  { name: "MT-16S2", ...kb1013vg6, cols: 16, rows: 2 },
  { name: "MT-16S2H", ...kb1013vg6, ...checked, cols: 16, rows: 2 },
  { name: "MT-16S2H-I", ...builtInI2c, cols: 16, rows: 2 },
  { name: "MT-20S1", ...kb1013vg6, cols: 20, rows: 1 },
  { name: "MT-20S4", ...kb1013vg6, cols: 20, rows: 4 },
  { name: "MT-20S4A", ...kb1013vg6, ...checked, cols: 20, rows: 4 },
  { name: "MT-20S4A-I", ...builtInI2c, cols: 20, rows: 4 },
  { name: "MT-24S1", ...kb1013vg6, cols: 24, rows: 1 },
  { name: "MT-16S2S", ...st7070, cols: 16, rows: 2 },
  { name: "MT-12232C", ...sed1520, ...graphic(122, 32) },
  { name: "MT-12232D", ...sed1520, ...checked, ...graphic(122, 32), pinout: mt12232dPinout },
  { name: "HD44780", ...kb1013vg6, chip: "HD44780", cols: 16, rows: 2, backlight: "perhaps no resistor" },
];

export const takesContrastPwm = ({ pinout, chip }: Model): boolean =>
  pinout.includes("U0") && !chips[chip].negativeContrast;
