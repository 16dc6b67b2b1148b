import { type ChildProcess, fork } from "node:child_process";
import { constants, setPriority } from "node:os";
import path from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { LcdError, messageOf, sentences } from "../../../errors";
import { requireSameRelease } from "../../../release";
import { piecesOf } from "../bytes";
import type { Picture, PictureOptions } from "../picture";
import { megabyte, overLimit, scaleDown } from "../problems";
import type { Encoded } from "../source";
import type { Reply, Request } from "./messages";

const idleMs = 30_000;
/** A process that has grown past this is replaced, which gives all of its memory back. */
const roomyBytes = 100 * megabyte;

/** Meant to be ample on a Pi Zero, and still to free the queue from a decoder that hangs. */
const secondsAllowed = (pixels: number): number => Math.min(120, 30 + 10 * Math.floor(pixels / 1e6));

let child: ChildProcess | undefined;
let idleTimer: NodeJS.Timeout | undefined;
let queue: Promise<unknown> = Promise.resolve();

/** After `cancel`, the picture is not waited for: its decoding ends, or never starts. */
export function decodeElsewhere(image: Encoded, options: PictureOptions, cancel?: AbortSignal): Promise<Picture> {
  const picture = queue.then(() => decodeNext(image, options, cancel));
  queue = picture.catch(() => undefined);
  return picture;
}

async function decodeNext(image: Encoded, options: PictureOptions, cancel?: AbortSignal): Promise<Picture> {
  cancel?.throwIfAborted();
  clearTimeout(idleTimer);
  let reply: Reply;
  cancel?.addEventListener("abort", stop);
  try {
    reply = await ask((child ??= start()), image, options);
  } catch (error) {
    stop();
    if (error instanceof LcdError) throw error;
    throw new LcdError("LCD_PROCESS_FAILED", {
      en: `The image decoder could not run (${messageOf(error)}). Check that the machine has memory to spare and lets Node-RED start processes.`,
      ru: `Не удалось запустить декодер картинок (${messageOf(error)}). Проверьте, что есть свободная память и Node-RED разрешено запускать процессы.`,
    });
  } finally {
    cancel?.removeEventListener("abort", stop);
  }
  if (reply.memory > roomyBytes) stop();
  else idleTimer = setTimeout(stop, idleMs).unref();
  if ("picture" in reply) return reply.picture;
  throw new LcdError(reply.code, reply.wording, reply.field);
}

function start(): ChildProcess {
  requireSameRelease();
  const started = fork(path.join(__dirname, "child.js"), [String(process.pid)], {
    serialization: "advanced",
    stdio: ["ignore", "ignore", "ignore", "ipc"],
    // The parent's debugger port, preloads and heap limit are not meant for it. Its compilers and garbage
    // collector get no threads, or they would take every core from Node-RED.
    execArgv: ["--single-threaded"],
    env: { ...process.env, NODE_OPTIONS: "" },
  });
  const forget = (): void => {
    if (child === started) child = undefined;
  };
  started.on("error", forget).on("exit", forget).unref();
  started.channel?.unref();
  lowerPriority(started);
  return started;
}

/** On Linux each thread has its own priority, so this must come before the process starts its garbage collectors. */
function lowerPriority({ pid }: ChildProcess): void {
  try {
    if (pid) setPriority(pid, constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // Some containers forbid it, and decoding works without.
  }
}

function stop(): void {
  // A process that failed to start has no id, and must not be signalled.
  if (child?.pid) child.kill("SIGKILL");
  child = undefined;
}

function ask(decoder: ChildProcess, image: Encoded, options: PictureOptions): Promise<Reply> {
  const seconds = secondsAllowed(image.pixels);
  let cleanUp: () => void;
  return new Promise<Reply>((resolve, reject) => {
    const onExit = (code: number | null, signal: string | null): void => {
      const cause = {
        en: `The image decoder ended (${signal ?? `exit code ${String(code)}`}), most likely for lack of memory.`,
        ru: `Декодер картинок завершился (${signal ?? `код выхода ${String(code)}`}), скорее всего из-за нехватки памяти.`,
      };
      reject(new LcdError("LCD_PROCESS_FAILED", sentences(cause, scaleDown)));
    };
    // Only this timer keeps a script alive until its picture comes.
    const deadline = setTimeout(() => {
      reject(
        overLimit({
          en: `Decoding took over the limit of ${seconds} s, so the image is damaged or too large`,
          ru: `Чтение заняло больше ${seconds} с: картинка повреждена или слишком велика`,
        }),
      );
    }, seconds * 1000);
    decoder.on("message", resolve).on("error", reject).on("exit", onExit);
    cleanUp = () => {
      clearTimeout(deadline);
      decoder.off("message", resolve).off("error", reject).off("exit", onExit);
    };
    if (decoder.connected) feed(decoder, image, options).catch(reject);
  }).finally(() => cleanUp());
}

/** One piece a turn of the event loop. A failed write is left for the exit that caused it to explain. */
async function feed(decoder: ChildProcess, { parts, encoding }: Encoded, options: PictureOptions): Promise<void> {
  const sent = (request: Request): Promise<boolean> =>
    new Promise((resolve) => decoder.send(request, (error) => resolve(!error)));
  for (const piece of piecesOf(parts)) {
    if (!(await sent(piece))) return;
    await nextTurn();
  }
  await sent({ encoding, options });
}
