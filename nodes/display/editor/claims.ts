import type { DisplayConfig } from "../../../lib/config";

/** The lines, addresses and channels that a display needs for itself, each named the same way for every display. */
export function claimsOf({ wiring, address, registerAddress }: DisplayConfig): { field: string; what: string }[] {
  const { gpio, i2cBus = 1, spi, pwm } = wiring;
  const addresses: [string, number | undefined][] = [
    ["address", address],
    ["address", address && registerAddress && address + 1],
    ["registerAddress", registerAddress],
  ];
  return [
    ...Object.entries(gpio?.lines ?? {}).map(([signal, line]) => [`pin${signal}`, gpio?.chip, line]),
    ...addresses.filter(([, at]) => at).map(([field, at]) => [field, "i2c", i2cBus, at]),
    ...(spi ? [["spiDevice", "spi", spi.bus, spi.device]] : []),
    ...Object.entries(pwm).map(([use, { chip, channel }]) => [`${use}Pwm`, "pwm", chip, channel]),
  ].map(([field, ...what]) => ({ field: String(field), what: what.join() }));
}
