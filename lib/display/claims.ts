import { busPinRefusal, type Claimant, claimsOf } from "../config/claims";
import { pwmLines } from "../driver/linux";
import { LcdError, sentences, type Wording } from "../errors";

type Config = Claimant & { simulate?: boolean };

/** A display or a keys node that holds pins or addresses. */
interface Holder {
  name: string;
  config: Config;
  isKeys?: boolean;
}

const holders = new Map<string, Holder>();
/** Pins and addresses that are released, but that their last holder is still closing. */
const closing = new Map<string, Promise<unknown>>();

export interface Claimed {
  /** Resolves when those who had any of it before have let go. */
  handedOver: Promise<unknown> | undefined;
  /** Others may claim it at once, and get it when `closed` resolves. */
  release(closed: Promise<unknown>): void;
}

/** Throws if a bus of any display, this one included, needs one of these GPIO lines. */
export function requireOwnPins(config: Config, newcomer?: Holder): void {
  if (config.simulate || !config.wiring.gpio) return;
  const onPwm = pwmLines();
  for (const other of new Set([...holders.values(), ...(newcomer ? [newcomer] : [])])) {
    const refusal = busPinRefusal(config, other.config, other.name, onPwm);
    if (refusal) throw refusal;
  }
}

function inUse(field: string, what: string, other: Holder, newcomer: Holder): Wording {
  const { name } = other;
  const kind = other.isKeys ? { en: "keys node", ru: "узел кнопок" } : { en: "display", ru: "дисплей" };
  const problem = {
    en: `${field} is ${what}, which the ${kind.en} ${name} uses already.`,
    ru: `${field}: ${what} уже занимает ${kind.ru} ${name}.`,
  };
  if (other.isKeys || newcomer.isKeys)
    return sentences(problem, { en: "Wire another pin.", ru: "Выберите другой вывод." });
  return sentences(problem, {
    en: "Give each display its own, or let the nodes share one display.",
    ru: "Дайте каждому дисплею своё или выберите в узлах один общий дисплей.",
  });
}

/** Linux lets two owners share a sysfs pin or an I2C address, so we refuse that here. */
export function claimWiring(config: Config, holder: Holder): Claimed {
  const claims = config.simulate ? [] : claimsOf(config);
  for (const { field, what } of claims) {
    const other = holders.get(what);
    if (other) throw new LcdError("LCD_IN_USE", inUse(field, what, other, holder), field);
  }
  requireOwnPins(config, holder);
  for (const { what } of claims) holders.set(what, holder);
  const earlier = claims.flatMap(({ what }) => closing.get(what) ?? []);
  const handedOver = earlier.length > 0 ? Promise.all(earlier) : undefined;
  return {
    handedOver,
    release(closed) {
      const free = Promise.all([handedOver, closed]);
      for (const { what } of claims) {
        holders.delete(what);
        closing.set(what, free);
        void free.then(() => closing.get(what) === free && closing.delete(what));
      }
    },
  };
}
