import { LcdError } from "../errors";
import { isOnHeader, type SecondJob, secondJobsOf } from "./wire/pi-pins";
import type { GpioLines, Wiring } from "./wire/wiring";
import { hex } from "./wiring";

export { secondJobs, secondJobsOf } from "./wire/pi-pins";

/** What a display or a keys node is wired to. A `DisplayConfig` is one. */
export interface Claimant {
  wiring: Omit<Wiring, "gpio"> & { gpio?: GpioLines };
  address?: number;
  registerAddress?: number;
}

export const claimantOf = (gpio: GpioLines): Claimant => ({ wiring: { gpio, pwm: {} } });

interface Claim {
  field: string;
  /** Names the pin or address, the same way for every display. */
  what: string;
}

/** The pins, addresses and channels that it takes, unless it is simulated. */
export function claimsOf({ wiring, address, registerAddress }: Claimant): Claim[] {
  const { gpio, i2cBus, spi, pwm } = wiring;
  const chip = !gpio || isOnHeader(gpio) ? "" : ` of ${gpio.chip ?? ""}`;
  const claims = Object.entries(gpio?.lines ?? {}).map(([signal, line]) => ({
    field: `pin${signal}`,
    what: `GPIO ${line}${chip}`,
  }));
  const onBus = (field: string, at: number): number =>
    claims.push({ field, what: `${hex(at)} on I2C bus ${i2cBus ?? 1}` });
  if (address !== undefined) onBus("address", address);
  if (address !== undefined && registerAddress !== undefined) {
    onBus("address", address + 1);
    onBus("registerAddress", registerAddress);
  }
  if (spi) claims.push({ field: "spiDevice", what: `spidev${spi.bus}.${spi.device}` });
  for (const [use, { chip, channel }] of Object.entries(pwm)) {
    claims.push({ field: `${use}Pwm`, what: `PWM ${chip}:${channel}` });
  }
  return claims;
}

/** `pwmLines` are the lines that the board is known to have put PWM on. */
export function needsJob(
  { i2cBus, spi, pwm }: Claimant["wiring"],
  job: SecondJob,
  pwmLines: readonly number[] = [],
): boolean {
  if (job.kind === "I2C") return job.bus === i2cBus;
  if (job.kind === "SPI") {
    // No display reads over SPI, so MISO is free to be its A0.
    if (!spi || job.name.endsWith("MISO")) return false;
    return job.bus === spi.bus && (job.device ?? spi.device) === spi.device;
  }
  if (job.kind !== "PWM" || !pwmLines.includes(job.line)) return false;
  // A Pi has at most four channels, and the even ones come out on even lines.
  return Object.values(pwm).some(({ channel }) => channel < 4 && channel % 2 === job.line % 2);
}

/** The error for a pin of `config` that a bus of `other` needs. The two may be the same display. */
export function busPinRefusal(
  config: Claimant,
  other: Claimant,
  otherName: string,
  pwmLines: readonly number[],
): LcdError | undefined {
  const job = secondJobsOf(config.wiring.gpio).find((each) => needsJob(other.wiring, each, pwmLines));
  if (!job) return undefined;
  const { field, line, name } = job;
  const wording = {
    en:
      `${field} is GPIO ${line}, which the display ${otherName} needs as ${name}. ` +
      "Using it would cut that off until a reboot. Wire another pin.",
    ru:
      `${field}: GPIO ${line} нужен дисплею ${otherName} как ${name}. ` +
      "Если занять этот вывод, он не вернётся к прежней работе до перезагрузки. Выберите другой.",
  };
  return new LcdError("LCD_IN_USE", wording, field);
}
