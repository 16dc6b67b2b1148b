import type { DisplayConfig } from "../config";
import { hex } from "../config/wiring";
import { LcdError } from "../errors";
import { headerChipLabels } from "../wire/wiring";

interface Claim {
  field: string;
  /** Names the pin or address, the same way for every display. */
  what: string;
}

const owners = new Map<string, string>();

function claimsOf({ wiring, address, registerAddress }: DisplayConfig): Claim[] {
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

/** Linux lets two owners share a sysfs pin or an I2C address, so we refuse that here. Returns the way to give all back. */
export function claimWiring(config: DisplayConfig, owner: string): () => void {
  const claims = config.simulate ? [] : claimsOf(config);
  for (const { field, what } of claims) {
    const other = owners.get(what);
    if (other === undefined) continue;
    const remedy = "Give each display its own, or let the nodes share one display.";
    throw new LcdError("LCD_IN_USE", `${field} is ${what}, which the display ${other} uses already. ${remedy}`, field);
  }
  for (const { what } of claims) owners.set(what, owner);
  return () => {
    for (const { what } of claims) owners.delete(what);
  };
}
