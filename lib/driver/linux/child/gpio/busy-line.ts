import { LcdError, quote, type Wording } from "../../../../errors";
import { secondJobsOf } from "../../../../config/wire/pi-pins";
import type { GpioLines } from "../../../../config/wire/wiring";
import type { Libc } from "../native";
import { namedLinesOf } from "./lines";
import { findSysfsChip, gpioFolder } from "./sysfs-chips";
import { consumerOf } from "./uapi";

/** Names the first of our lines that someone else has, and who that is. */
export function busyLine(libc: Libc, chipFd: number, path: string, wiring: GpioLines): LcdError | undefined {
  for (const { signal, line } of namedLinesOf(wiring)) {
    const consumer = consumerOf(libc, chipFd, line);
    if (consumer === undefined) continue;
    const trouble = consumer === "sysfs" ? exported(sysfsNumber(wiring, line)) : usedBy(consumer);
    const pin = `GPIO ${line} (pin${signal})`;
    const wording = { en: `${pin} of ${path} ${trouble.en}`, ru: `${pin} на ${path} ${trouble.ru}` };
    return new LcdError("LCD_DEVICE_BUSY", wording, `pin${signal}`);
  }
  return undefined;
}

const exported = (number: string): Wording => ({
  en: `is exported in sysfs, perhaps by a program that has ended. Free it with: echo ${number} > ${gpioFolder}/unexport`,
  ru: `экспортирован в sysfs, возможно, уже завершённой программой. Освободите его: echo ${number} > ${gpioFolder}/unexport`,
});

const usedBy = (consumer: string): Wording => ({
  en: `is in use by ${consumer ? quote(consumer) : "the kernel"}. Stop that, or wire another pin.`,
  ru: `занят ${consumer ? `программой или драйвером ${quote(consumer)}` : "ядром"}. Освободите его или выберите другой вывод.`,
});

/** A strict pin driver answers EINVAL, and not EBUSY, for a pin that has another job. It does not say which pin. */
export function lineWithAnotherJob(wiring: GpioLines): LcdError {
  const suspects = secondJobsOf(wiring)
    .map(({ field, line, name }) => `${field} (GPIO ${line}, ${name})`)
    .join(", ");
  return new LcdError("LCD_DEVICE_BUSY", {
    en:
      "Linux refused a GPIO line (EINVAL), most likely because I2C, SPI, PWM or a serial port has the pin. " +
      `${suspects && `Look at ${suspects}. `}The kernel's log (dmesg) names it. Wire another pin, or switch that off and reboot.`,
    ru:
      "Linux не отдал линию GPIO (EINVAL): скорее всего, вывод занят под I2C, SPI, ШИМ или последовательный порт. " +
      `${suspects && `Проверьте ${suspects}. `}Вывод назван в журнале ядра (dmesg). ` +
      "Выберите другой или выключите эту функцию и перезагрузите плату.",
  });
}

export const noInterrupts = (path: string): LcdError =>
  new LcdError("LCD_NO_DEVICE", {
    en: `${path} has no interrupt for one of these lines (ENXIO), and keys need that. Wire other pins.`,
    ru: `У ${path} нет прерывания для одной из этих линий (ENXIO), а кнопкам оно нужно. Выберите другие выводы.`,
  });

function sysfsNumber(wiring: GpioLines, line: number): string {
  try {
    return String(findSysfsChip(wiring).base + line);
  } catch {
    // A container may have the device and no sysfs.
    return "NUMBER";
  }
}
