import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import { messageOf, type Wording } from "../../../errors";
import { noDriver, Unavailable } from "./no-driver";

/** The calls that Node.js lacks. Those that can fail throw an error with an `errno`, as `fs` does. */
export interface Libc {
  ioctl(fd: number, request: number, argument: Buffer | number): void;
  prctl(option: number, argument: number): void;
  eventfd(): number;
  epollCreate(): number;
  /** Has it watch for something to read. Closing the file ends that. */
  epollAdd(epollFd: number, fd: number): void;
  /** Waits on another thread. A signal ends the wait too. */
  epollWait(epollFd: number, then: () => void): void;
}

type NativeFunction = ((...values: unknown[]) => number) & { async(...values: unknown[]): void };

const EPOLL_CTL_ADD = 1;
const EPOLLIN = 1;

interface Koffi {
  load(path: null): { func(declaration: string): NativeFunction };
  errno(): number;
}

const load = createRequire(__filename);

/** Gives the module, or an `Unavailable`. */
export function loadOptional(name: "i2c-bus" | "koffi" | "onoff"): unknown {
  try {
    return load(name);
  } catch (error) {
    const [reason = ""] = messageOf(error).split("\n");
    const compiles = name !== "koffi";
    const install = { command: `npm install ${name}`, compiles };
    // `npm install` passes over a package that is there already. onoff's native part is epoll.
    const build = compiles ? { command: "npm rebuild epoll i2c-bus", compiles } : install;
    if (reason.includes(`Cannot find module '${name}'`)) {
      return new Unavailable({ en: `${name} is not installed`, ru: `${name} не установлен` }, install);
    }
    if (reason.includes("bindings file")) {
      return new Unavailable({ en: `${name} is not built`, ru: `${name} не собран` }, build);
    }
    return new Unavailable(
      { en: `${name} does not load (${reason})`, ru: `${name} не загружается (${reason})` },
      build,
    );
  }
}

let libc: Libc | Unavailable | undefined;

export function loadLibc(): Libc | Unavailable {
  return (libc ??= whyNoKoffi() ?? bindLibc());
}

function whyNoKoffi(): Unavailable | undefined {
  if (os.type() !== "Linux") {
    const simulate = { en: "Turn on simulate.", ru: "Включите симуляцию." };
    return new Unavailable({ en: "this system is not Linux", ru: "эта система — не Linux" }, undefined, simulate);
  }
  const cpu = os.machine();
  // On a Pi Zero or a Pi 1, loading koffi is an illegal instruction, which nothing can catch.
  if (/^armv[4-6]/.test(cpu)) {
    return new Unavailable({
      en: `koffi does not run on this CPU (${cpu})`,
      ru: `koffi не работает на этом процессоре (${cpu})`,
    });
  }
  if (os.arch() !== "arm" || !existsSync("/etc/alpine-release")) return undefined;
  return new Unavailable(
    { en: "koffi has no build for 32-bit Alpine", ru: "у koffi нет сборки для 32-битного Alpine" },
    undefined,
    {
      en: "In Docker, a 64-bit image has what is needed.",
      ru: "В Docker всё нужное есть в 64-битном образе.",
    },
  );
}

function bindLibc(): Libc | Unavailable {
  const koffi = loadOptional("koffi") as Koffi | Unavailable;
  if (koffi instanceof Unavailable) return koffi;

  const library = koffi.load(null);
  const withPointer = library.func("int ioctl(int, unsigned long, void *)");
  const withNumber = library.func("int ioctl(int, unsigned long, unsigned long)");
  const eventfd = library.func("int eventfd(unsigned int, int)");
  const epollCreate = library.func("int epoll_create1(int)");
  const epollControl = library.func("int epoll_ctl(int, int, int, void *)");
  const epollWait = library.func("int epoll_wait(int, void *, int, int)");
  // An epoll_event is 12 or 16 bytes, by the CPU. Only its first word matters here.
  const [wanted, happened] = [Buffer.alloc(16), Buffer.alloc(16)];
  wanted.writeUInt32LE(EPOLLIN);
  const checked = (name: string, result: number): number => {
    if (result >= 0) return result;
    throw Object.assign(new Error(`${name} failed`), { errno: koffi.errno() });
  };
  return {
    ioctl(fd, request, argument) {
      checked("ioctl", (typeof argument === "number" ? withNumber : withPointer)(fd, request, argument));
    },
    prctl: library.func("int prctl(int, unsigned long)"),
    eventfd: () => checked("eventfd", eventfd(0, 0)),
    epollCreate: () => checked("epoll_create1", epollCreate(0)),
    epollAdd: (epollFd, fd) => checked("epoll_ctl", epollControl(epollFd, EPOLL_CTL_ADD, fd, wanted)),
    epollWait: (epollFd, then) => epollWait.async(epollFd, happened, 1, -1, then),
  };
}

export function libcFor(what: Wording, wayRound: Wording): Libc {
  const found = loadLibc();
  if (found instanceof Unavailable) throw noDriver(what, [found], wayRound);
  return found;
}
