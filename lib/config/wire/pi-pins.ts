// Asking for a GPIO line of a Raspberry Pi takes the pin from its second job, silently and until a reboot.
import { type GpioLines, headerChipLabels } from "./wiring";

export interface SecondJob {
  kind: "I2C" | "SPI" | "PWM" | "UART" | "1-Wire";
  /** The number of an I2C or SPI bus. */
  bus?: number;
  /** The SPI device that a chip select belongs to. */
  device?: number;
  /** Such as "I2C1 SDA". */
  name: string;
  line: number;
}

const jobs = (kind: "I2C" | "SPI", bus: number, lines: Record<string, number>): SecondJob[] =>
  Object.entries(lines).map(([role, line]) => ({
    kind,
    bus,
    line,
    name: `${kind}${bus} ${role}`,
    ...(role.startsWith("CE") && { device: Number(role.slice(2)) }),
  }));

/** As the usual overlays place them. */
export const secondJobs: readonly SecondJob[] = [
  ...[12, 13, 18, 19].map((line): SecondJob => ({ kind: "PWM", name: "PWM", line })),
  ...jobs("I2C", 0, { SDA: 0, SCL: 1 }),
  ...jobs("I2C", 1, { SDA: 2, SCL: 3 }),
  ...jobs("SPI", 0, { MISO: 9, MOSI: 10, SCLK: 11, CE0: 8, CE1: 7 }),
  ...jobs("SPI", 1, { MISO: 19, MOSI: 20, SCLK: 21, CE0: 18, CE1: 17, CE2: 16 }),
  { kind: "UART", name: "UART TX", line: 14 },
  { kind: "UART", name: "UART RX", line: 15 },
  { kind: "1-Wire", name: "1-Wire", line: 4 },
];

export const isOnHeader = ({ chip }: GpioLines): boolean => chip === undefined || headerChipLabels.includes(chip);

/** The second jobs of these lines, each with the field that names the line. */
export function secondJobsOf(gpio: GpioLines | undefined): (SecondJob & { field: string })[] {
  if (!gpio || !isOnHeader(gpio)) return [];
  return Object.entries(gpio.lines).flatMap(([signal, line]) =>
    secondJobs.filter((job) => job.line === line).map((job) => ({ ...job, field: `pin${signal}` })),
  );
}
