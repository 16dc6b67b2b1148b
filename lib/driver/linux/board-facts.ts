// What Linux says of the board's buses. These files are in memory, so reading them does not stall Node-RED.
import { existsSync, readFileSync, realpathSync } from "node:fs";
import path from "node:path";
import type { Wording } from "../../errors";
import { type SecondJob, secondJobsOf } from "../../config/wire/pi-pins";
import type { GpioLines } from "../../config/wire/wiring";

const deviceTree = "/sys/firmware/devicetree/base";
const i2cFolder = (bus: number): string => `/sys/bus/i2c/devices/i2c-${bus}`;

function orNothing<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** A device tree's numbers have 32 bits, the high byte first. */
function numbersIn(file: string): number[] {
  const bytes = orNothing(() => readFileSync(file)) ?? Buffer.of();
  return Array.from({ length: bytes.length >> 2 }, (_, index) => bytes.readUInt32BE(4 * index));
}

export function i2cClockHz(bus: number): number | undefined {
  // A multiplexer's channel has the clock of the adapter above it.
  let folder = orNothing(() => realpathSync(i2cFolder(bus))) ?? "";
  for (; /i2c-\d+$/.test(folder); folder = path.dirname(folder)) {
    const [hz] = numbersIn(`${folder}/of_node/clock-frequency`);
    if (hz) return hz;
  }
  return undefined;
}

/** The lines that a Raspberry Pi's overlay has put PWM on. None where the device tree is hidden, as in Docker. */
export function pwmLines(): number[] {
  const gpioNode = orNothing(() => readFileSync(`${deviceTree}/__symbols__/gpio`, "utf8").replace("\0", ""));
  return gpioNode === undefined ? [] : numbersIn(`${deviceTree}${gpioNode}/pwm_pins/brcm,pins`);
}

function isSwitchedOn({ kind, bus = 0, device, line }: SecondJob): boolean {
  if (kind === "I2C") return existsSync(i2cFolder(bus));
  if (kind === "SPI") return existsSync(`/sys/bus/spi/devices/spi${bus}.${device ?? 0}`);
  return kind === "PWM" && pwmLines().includes(line);
}

/** A warning for each line that will be taken from a bus that is switched on. That bus may be unused, so it is no error. */
export function pinWarnings({ gpio }: { gpio?: GpioLines }): Wording[] {
  return secondJobsOf(gpio)
    .filter(isSwitchedOn)
    .map(({ field, line, name, kind }) => ({
      en:
        `${field} is GPIO ${line}, which is also ${name}, and that is switched on. Whatever uses it stops working. ` +
        `Wire another pin and reboot, or switch ${kind} off.`,
      ru:
        `${field}: GPIO ${line} — это ещё и ${name}, а он включён. Всё, что к нему подключено, перестанет работать. ` +
        `Выберите другой вывод и перезагрузите плату или выключите ${kind}.`,
    }));
}
