import os from "node:os";
import type { GpioWiring } from "../../../wire/wiring";
import { libcFor, loadLibc, loadOptional, noDriver } from "../native";
import { ChardevLines } from "./chardev-lines";
import type { Lines } from "./lines";
import { type Onoff, SysfsLines } from "./sysfs-lines";

export function openGpio(wiring: GpioWiring): Lines {
  if (wiring.driver === "chardev") return new ChardevLines(libcFor("the GPIO character device"), wiring);
  const libc = hasV2Ioctls() ? loadLibc() : new Error("the character device needs Linux 5.10");
  if (wiring.driver === "auto" && !(libc instanceof Error)) return new ChardevLines(libc, wiring);

  const onoff = loadOptional("onoff") as Onoff | Error;
  if (!(onoff instanceof Error)) return new SysfsLines(onoff, wiring);
  if (wiring.driver === "auto" && libc instanceof Error) throw noDriver("GPIO", "koffi onoff", libc, onoff);
  throw noDriver("GPIO through sysfs", "onoff", onoff);
}

function hasV2Ioctls(): boolean {
  const [major = 0, minor = 0] = os.release().split(/\D/, 2).map(Number);
  return major > 5 || (major === 5 && minor >= 10);
}
