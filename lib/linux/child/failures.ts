import { getSystemErrorMap } from "node:util";
import { LcdError, messageOf } from "../../errors";

export const Errno = {
  EPERM: 1,
  ENOENT: 2,
  EIO: 5,
  ENXIO: 6,
  EACCES: 13,
  EBUSY: 16,
  ENODEV: 19,
  EROFS: 30,
  EOPNOTSUPP: 95,
  EREMOTEIO: 121,
} as const;

/** i2c-bus gives `errno` with either sign, and its `code` may be empty. */
export function errnoOf(thrown: unknown): number | undefined {
  const errno = (thrown as NodeJS.ErrnoException | undefined)?.errno;
  return errno === undefined ? undefined : Math.abs(errno);
}

/** How a Raspberry Pi gets each kind of device, and the group that may use it. */
const kinds = {
  gpio: { group: "gpio", enable: "Check gpioChip and gpioDriver (gpiodetect lists the chips)" },
  i2c: { group: "i2c", enable: "Enable I2C (raspi-config, or modprobe i2c-dev) and check i2cBus" },
  spi: { group: "spi", enable: "Enable SPI (raspi-config) and check spiBus and spiDevice" },
  pwm: { group: "gpio", enable: "Enable PWM (dtoverlay=pwm-2chan in config.txt) and check the chip and channel" },
};

export type DeviceKind = keyof typeof kinds;

/** Turns what a system call threw into an error with the path and the remedy. */
export function explain(thrown: unknown, kind: DeviceKind, path: string): LcdError {
  if (thrown instanceof LcdError) return thrown;
  const { group, enable } = kinds[kind];
  const docker = `In Docker, add ${path.startsWith("/sys/") ? "-v /sys:/sys" : `--device ${path}`}.`;
  const errno = errnoOf(thrown);
  switch (errno) {
    case Errno.ENOENT:
    case Errno.ENODEV:
    case Errno.ENXIO:
      return new LcdError("LCD_NO_DEVICE", `There is no ${path}. ${enable}. ${docker}`);
    case Errno.EACCES: {
      const join = `Add Node-RED's user to the ${group} group (sudo usermod -aG ${group} USER) and restart Node-RED.`;
      return new LcdError("LCD_NO_PERMISSION", `No permission to use ${path}. ${join} In Docker, use --group-add.`);
    }
    case Errno.EPERM:
    case Errno.EROFS:
      return new LcdError("LCD_NOT_ALLOWED", `A container or sandbox does not allow the use of ${path}. ${docker}`);
    case Errno.EBUSY:
      return new LcdError("LCD_DEVICE_BUSY", `${path} is in use. Stop the program or kernel driver that has it.`);
    default: {
      const cause =
        getSystemErrorMap()
          .get(-(errno ?? 0))
          ?.join(": ") ?? messageOf(thrown);
      return new LcdError("LCD_BUS_ERROR", `${path} failed (${cause}). Check the wiring and the kernel's log (dmesg).`);
    }
  }
}

export function explaining<Result>(kind: DeviceKind, path: string, action: () => Result): Result {
  try {
    return action();
  } catch (thrown) {
    throw explain(thrown, kind, path);
  }
}

/** A write to a bus may succeed with fewer bytes than it was given. */
export function checkLength(transferred: number, length: number): void {
  if (transferred !== length) throw new Error(`only ${transferred} of ${length} bytes went through`);
}
