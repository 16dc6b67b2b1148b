import { createRequire } from "node:module";
import os from "node:os";
import { LcdError, messageOf } from "../../errors";

/** The calls that Node.js lacks. `ioctl` throws an error with an `errno`, as `fs` does. */
export interface Libc {
  ioctl(fd: number, request: number, argument: Buffer | number): void;
  prctl(option: number, argument: number): void;
}

interface Koffi {
  load(path: null): { func(declaration: string): (...values: unknown[]) => number };
  errno(): number;
}

const load = createRequire(__filename);

/** Gives the module, or an error that says in a few words why not. */
export function loadOptional(name: "i2c-bus" | "koffi" | "onoff"): unknown {
  try {
    return load(name);
  } catch (error) {
    const [reason = ""] = messageOf(error).split("\n");
    if (reason.includes(`Cannot find module '${name}'`)) return new Error(`${name} is not installed`);
    if (reason.includes("bindings file")) return new Error(`${name} is not built`);
    return new Error(`${name} does not load (${reason})`);
  }
}

let libc: Libc | Error | undefined;

export function loadLibc(): Libc | Error {
  return (libc ??= bindLibc());
}

function bindLibc(): Libc | Error {
  if (os.type() !== "Linux") return new Error("this system is not Linux");
  // On a Pi Zero or a Pi 1, loading koffi is an illegal instruction, which nothing can catch.
  if (/^armv[4-6]/.test(os.machine())) return new Error(`koffi does not run on this CPU (${os.machine()})`);
  const koffi = loadOptional("koffi") as Koffi | Error;
  if (koffi instanceof Error) return koffi;

  const library = koffi.load(null);
  const withPointer = library.func("int ioctl(int, unsigned long, void *)");
  const withNumber = library.func("int ioctl(int, unsigned long, unsigned long)");
  return {
    ioctl(fd, request, argument) {
      if ((typeof argument === "number" ? withNumber : withPointer)(fd, request, argument) >= 0) return;
      throw Object.assign(new Error("ioctl failed"), { errno: koffi.errno() });
    },
    prctl: library.func("int prctl(int, unsigned long)"),
  };
}

/** `causes` are the errors of the modules that could have served. */
export function noDriver(what: string, modules: string, ...causes: Error[]): LcdError {
  const why = causes.map((cause) => cause.message).join(", and ");
  const install = `Run "npm install ${modules}" in Node-RED's user folder`;
  const build = modules === "koffi" ? "" : ", with build-essential installed and install scripts allowed,";
  return new LcdError("LCD_NO_DRIVER", `No driver for ${what}: ${why}. ${install}${build} and deploy again.`);
}

export function libcFor(what: string): Libc {
  const found = loadLibc();
  if (found instanceof Error) throw noDriver(what, "koffi", found);
  return found;
}
