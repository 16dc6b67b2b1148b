import { headerChipLabels } from "../wire/wiring";
import type { DisplayConfig } from ".";
import { hex } from "./wiring";

interface Claim {
  field: string;
  /** Names the pin or address, the same way for every display. */
  what: string;
}

/** The pins, addresses and channels that a real display takes. */
export function claimsOf({ wiring, address, registerAddress }: DisplayConfig): Claim[] {
  const { gpio, i2cBus, spi, pwm } = wiring;
  const chip = gpio?.chip === undefined || headerChipLabels.includes(gpio.chip) ? "" : ` of ${gpio.chip}`;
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
