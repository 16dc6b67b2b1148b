import { type Chip, chips, type Interface, type Model } from "./models";
import { bit, type Signal } from "./wire/program";

/** The GPIO lines of one wiring. The field for the signal `A0` is `pinA0`. */
export interface PinSet {
  required: readonly Signal[];
  optional: readonly Signal[];
}

const highNibble = ["D4", "D5", "D6", "D7"] as const;
const wholeBus = ["D0", "D1", "D2", "D3", ...highNibble] as const;

const byInterface: Record<Interface, PinSet> = {
  gpio4: { required: ["A0", "E", ...highNibble], optional: ["RW", "Backlight"] },
  gpio8: { required: ["A0", "E", ...wholeBus], optional: ["RW", "Backlight"] },
  pcf8574: { required: [], optional: ["Backlight"] },
  serial3: { required: ["CS", "SCL", "SI"], optional: ["Backlight"] },
  serial4: { required: ["A0", "CS", "SCL", "SI"], optional: ["Backlight"] },
  spi3: { required: [], optional: ["Backlight"] },
  spi4: { required: ["A0"], optional: ["Backlight"] },
  i2c: { required: [], optional: [] },
};

export function pinsOf(model: Model, wiredBy: Interface): PinSet {
  if (model.builtInBackpack) return { required: [], optional: [] };
  const { required, optional } = byInterface[wiredBy];
  const { lines } = chips[model.chip];
  return { required: [...required, ...lines.required], optional: [...optional, ...lines.optional] };
}

/** The levels between transfers, with the backlight on. On the MT-12232 E rests high, unlike on every other module. */
export function idleLevels(chip: Chip, backlightActiveLow: boolean): number {
  const resting = chips[chip].restHigh.reduce((levels, signal) => levels | bit[signal], 0);
  return resting | bit.Reset | (backlightActiveLow ? 0 : bit.Backlight);
}
