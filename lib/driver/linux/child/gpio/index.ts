import os from "node:os";
import type { GpioLines, GpioWiring, KeysWiring } from "../../../../config/wire/wiring";
import { verbatim } from "../../../../errors";
import { type Libc, libcFor, loadLibc, loadOptional } from "../native";
import { noDriver, Unavailable } from "../no-driver";
import { ChardevContacts } from "./chardev-contacts";
import { ChardevLines } from "./chardev-lines";
import type { Contacts } from "./contacts";
import type { Lines } from "./lines";
import { SysfsContacts } from "./sysfs-contacts";
import { SysfsLines } from "./sysfs-lines";
import type { Onoff } from "./sysfs-pins";

const chardev = { en: "the GPIO character device", ru: "символьного устройства GPIO" };
const chooseAuto = { en: "Set gpioDriver to auto.", ru: "Выберите для gpioDriver значение auto." };
const oldKernel = new Unavailable({
  en: "the character device needs Linux 5.10",
  ru: "символьному устройству нужен Linux 5.10",
});

export function openGpio(wiring: GpioWiring): Lines {
  const driver = chooseDriver(wiring);
  return "Gpio" in driver ? new SysfsLines(driver, wiring) : new ChardevLines(driver, wiring);
}

export function openContacts(wiring: KeysWiring, onChange: () => void): Contacts {
  const driver = chooseDriver(wiring);
  return "Gpio" in driver ? new SysfsContacts(driver, wiring, onChange) : new ChardevContacts(driver, wiring, onChange);
}

function chooseDriver(wiring: GpioLines): Libc | Onoff {
  if (wiring.driver === "chardev") return libcFor(chardev, chooseAuto);
  const libc = hasV2Ioctls() ? loadLibc() : oldKernel;
  if (wiring.driver === "auto" && !(libc instanceof Unavailable)) return libc;

  const onoff = loadOptional("onoff") as Onoff | Unavailable;
  if (!(onoff instanceof Unavailable)) return onoff;
  if (wiring.driver === "auto" && libc instanceof Unavailable) throw noDriver(verbatim("GPIO"), [libc, onoff]);
  throw noDriver({ en: "GPIO through sysfs", ru: "GPIO через sysfs" }, [onoff]);
}

function hasV2Ioctls(): boolean {
  const [major = 0, minor = 0] = os.release().split(/\D/, 2).map(Number);
  return major > 5 || (major === 5 && minor >= 10);
}
