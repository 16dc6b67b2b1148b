import { type Settings, toNumber, toWord } from "../../../lib/config/fields";
import { type Interface, type Model, models } from "../../../lib/config/models";
import { type PinSet, pinsOf } from "../../../lib/config/pins";
import { known } from "../../editor/settings";

export type Signal = PinSet["required"][number];

/** What a display's settings say about its wiring, even while some of them are wrong. */
export interface Wired extends PinSet {
  model: Model;
  wiredBy: Interface;
}

export const modelNames = models.map((model) => model.name);

export const pinField = (signal: Signal): string => `pin${signal}`;

/** Every pin that some model has. */
export const pinFields = [
  ...new Set(
    models.flatMap((model) =>
      model.interfaces.flatMap((wiredBy) => {
        const { required, optional } = pinsOf(model, wiredBy);
        return [...required, ...optional].map(pinField);
      }),
    ),
  ),
];

export function wiredOf(settings: Settings): Wired {
  const model = models.find(({ name }) => name === toWord(settings.model, modelNames)) ?? models[0];
  const wiredBy = toWord(settings.interface, model.interfaces) ?? model.interfaces[0];
  return { model, wiredBy, ...pinsOf(model, wiredBy) };
}

export const usesI2c = ({ wiredBy }: Wired): boolean => wiredBy === "pcf8574" || wiredBy === "i2c";
export const usesSpi = ({ wiredBy }: Wired): boolean => wiredBy === "spi3" || wiredBy === "spi4";
export const isParallel = ({ wiredBy }: Wired): boolean => ["gpio4", "gpio8", "pcf8574"].includes(wiredBy);

/** The GPIO number in each pin field that this wiring uses and that has one. */
export function linesOf(settings: Settings): Map<string, number> {
  const { required, optional } = wiredOf(settings);
  return linesIn(settings, [...required, ...optional].map(pinField));
}

/** The GPIO number in each of these fields that has one. */
export function linesIn(settings: Settings, fields: readonly string[]): Map<string, number> {
  const given = known(settings);
  return new Map(
    fields.flatMap((field) => {
      const line = toNumber(given[field]);
      return line === undefined ? [] : [[field, line] as const];
    }),
  );
}
