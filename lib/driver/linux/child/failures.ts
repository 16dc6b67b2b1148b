import { getSystemErrorMap } from "node:util";
import { LcdError, messageOf, sentences, verbatim, type Wording } from "../../../errors";

export const Errno = {
  EPERM: 1,
  ENOENT: 2,
  EIO: 5,
  ENXIO: 6,
  EAGAIN: 11,
  EACCES: 13,
  EBUSY: 16,
  ENODEV: 19,
  EINVAL: 22,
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
  gpio: {
    group: "gpio",
    en: "Check gpioChip and gpioDriver (gpiodetect lists the chips).",
    ru: "Проверьте gpioChip и gpioDriver (список контроллеров выводит gpiodetect).",
  },
  i2c: {
    group: "i2c",
    en: "Enable I2C (raspi-config, or modprobe i2c-dev) and check i2cBus.",
    ru: "Включите I2C (raspi-config или modprobe i2c-dev) и проверьте i2cBus.",
  },
  spi: {
    group: "spi",
    en: "Enable SPI (raspi-config) and check spiBus and spiDevice.",
    ru: "Включите SPI (raspi-config) и проверьте spiBus и spiDevice.",
  },
  pwm: {
    group: "gpio",
    en:
      "Enable PWM (dtoverlay=pwm-2chan in config.txt) and check the chip and channel. GPIO 18 and 19 are 0:0 and 0:1 " +
      "up to the Pi 4; on a Pi 5 they are 0:2 and 0:3, or with Linux 6.6, 2:2 and 2:3.",
    ru:
      "Включите ШИМ (dtoverlay=pwm-2chan в config.txt) и проверьте чип и канал. GPIO 18 и 19 — это 0:0 и 0:1 " +
      "на платах до Pi 4 включительно; на Pi 5 — 0:2 и 0:3, а с Linux 6.6 — 2:2 и 2:3.",
  },
};

export type DeviceKind = keyof typeof kinds;

/** Turns what a system call threw into an error with the path and the remedy. */
export function explain(thrown: unknown, kind: DeviceKind, path: string): LcdError {
  if (thrown instanceof LcdError) return thrown;
  const { group, ...enable } = kinds[kind];
  const option = path.startsWith("/sys/") ? "-v /sys:/sys" : `--device ${path}`;
  const docker = { en: `In Docker, add ${option}.`, ru: `В Docker добавьте ${option}.` };
  const errno = errnoOf(thrown);
  switch (errno) {
    case Errno.ENOENT:
    case Errno.ENODEV:
    case Errno.ENXIO:
      return new LcdError(
        "LCD_NO_DEVICE",
        sentences({ en: `There is no ${path}.`, ru: `Нет устройства ${path}.` }, enable, docker),
      );
    case Errno.EACCES:
      return new LcdError("LCD_NO_PERMISSION", {
        en:
          `No permission to use ${path}. Add Node-RED's user to the ${group} group (sudo usermod -aG ${group} USER) ` +
          "and restart Node-RED. In Docker, use --group-add.",
        ru:
          `Нет прав на ${path}. Добавьте пользователя Node-RED в группу ${group} (sudo usermod -aG ${group} ИМЯ) ` +
          "и перезапустите Node-RED. В Docker укажите --group-add.",
      });
    case Errno.EPERM:
    case Errno.EROFS: {
      const problem = {
        en: `A container or sandbox does not allow the use of ${path}.`,
        ru: `Контейнер или песочница запрещает доступ к ${path}.`,
      };
      return new LcdError("LCD_NOT_ALLOWED", sentences(problem, docker));
    }
    case Errno.EBUSY:
      return new LcdError("LCD_DEVICE_BUSY", {
        en: `${path} is in use. Stop the program or kernel driver that has it.`,
        ru: `Устройство ${path} занято. Остановите программу или драйвер ядра, которые его держат.`,
      });
    default:
      return busError(
        path,
        verbatim(
          getSystemErrorMap()
            .get(-(errno ?? 0))
            ?.join(": ") ?? messageOf(thrown),
        ),
      );
  }
}

function busError(path: string, cause: Wording): LcdError {
  return new LcdError("LCD_BUS_ERROR", {
    en: `${path} failed (${cause.en}). Check the wiring and the kernel's log (dmesg).`,
    ru: `Сбой ${path} (${cause.ru}). Проверьте подключение и журнал ядра (dmesg).`,
  });
}

export function explaining<Result>(kind: DeviceKind, path: string, action: () => Result): Result {
  try {
    return action();
  } catch (thrown) {
    throw explain(thrown, kind, path);
  }
}

/** A write to a bus may succeed with fewer bytes than it was given. */
export function checkLength(path: string, transferred: number, length: number): void {
  if (transferred === length) return;
  throw busError(path, {
    en: `only ${transferred} of ${length} bytes went through`,
    ru: `передано байт: ${transferred} из ${length}`,
  });
}
