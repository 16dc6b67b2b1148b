import type { ChildProcess } from "node:child_process";
import { writeFile } from "node:fs/promises";
import type { KeysListener } from "../../config/wire/port";
import { LcdError, messageOf, type Wording } from "../../errors";
import { requireSameRelease } from "../../release";
import { launch } from "./launch";
import { errorOf, type Reply, type Request, type Results } from "./protocol";
import { within } from "./time-limit";

type Answer = Extract<Reply, { kind: "done" | "failed" }>;

/** A Pi Zero that is busy starting Node-RED needs many seconds to start another Node.js. */
const firstAnswerMs = 15_000;
const answerMs = 3000;
const exitMs = 2000;

function processFailure(what: Wording): LcdError {
  return new LcdError("LCD_PROCESS_FAILED", {
    en:
      `The process that drives the display's wires ${what.en}. ` +
      "It is started again by itself. If this goes on, check the free memory and the kernel's log (dmesg).",
    ru:
      `Процесс, который управляет линиями дисплея, ${what.ru}. ` +
      "Он будет запущен заново. Если это повторяется, проверьте свободную память и журнал ядра (dmesg).",
  });
}

const couldNotStart = (error: unknown): Wording => ({
  en: `could not start (${messageOf(error)})`,
  ru: `не запустился (${messageOf(error)})`,
});

const endedWith = (code: number | null, signal: string | null): Wording => ({
  en: `ended (${signal ?? `exit code ${code ?? 0}`})`,
  ru: `завершился (${signal ?? `код выхода ${code ?? 0}`})`,
});

/** One child process, as the parent sees it. It takes one request at a time. */
export class WireProcess {
  /** By the id of their "watch-keys". */
  readonly keyListeners = new Map<number, KeysListener>();
  private readonly child: ChildProcess;
  /** Resolves when the child is gone and has left nothing behind. */
  private readonly gone: Promise<true>;
  private failure: LcdError | undefined;
  private patienceMs = firstAnswerMs;
  private exported: number[] = [];
  private onAnswer: ((answer: Answer | undefined) => void) | undefined;

  constructor() {
    requireSameRelease();
    try {
      this.child = launch();
    } catch (error) {
      throw processFailure(couldNotStart(error));
    }
    this.child.on("message", (reply: Reply) => {
      if (reply.kind === "exported") this.exported = reply.lines;
      else if (reply.kind === "keys") this.keyListeners.get(reply.id)?.heard(reply);
      else if (reply.kind === "keys-failed") this.keyListeners.get(reply.id)?.failed(errorOf(reply));
      else this.onAnswer?.(reply);
    });
    this.gone = new Promise<Wording>((resolve) => {
      this.child.on("exit", (code, signal) => resolve(endedWith(code, signal)));
      this.child.on("error", (error) => resolve(couldNotStart(error)));
    }).then((what) => this.cleanUp(what));
    // An idle display does not keep a script running; the child follows its parent out.
    this.child.unref();
    this.child.channel?.unref();
  }

  get ended(): boolean {
    return this.failure !== undefined;
  }

  /** `workMs` is how long the work itself may take. */
  async ask<Asked extends Request>(request: Asked, workMs: number): Promise<Results[Asked["kind"]]> {
    const limitMs = this.patienceMs + workMs;
    const answer = this.failure ? undefined : await within(limitMs, this.send(request));
    this.patienceMs = answerMs;
    if (answer?.kind === "done") return answer.result as Results[Asked["kind"]];
    if (answer) throw errorOf(answer);
    const seconds = Math.round(limitMs / 1000);
    this.failure ??= processFailure({ en: `gave no answer in ${seconds} s`, ru: `не ответил за ${seconds} с` });
    await this.kill();
    throw this.failure;
  }

  async stop(): Promise<void> {
    // The child takes a plain disconnect for our death, and would show its notice.
    if (this.child.connected) this.child.send({ kind: "stop" } satisfies Request, () => undefined);
    if (!(await within(exitMs, this.gone))) await this.kill();
  }

  private send(request: Request): Promise<Answer | undefined> {
    return new Promise((resolve) => {
      this.onAnswer = resolve;
      // A send fails only when the child is going, and its exit tells why.
      if (this.child.connected) this.child.send(request, () => undefined);
    });
  }

  private async kill(): Promise<void> {
    if (this.child.pid !== undefined) this.child.kill("SIGKILL");
    // Not even SIGKILL ends a process that is stuck inside a kernel driver.
    await within(exitMs, this.gone);
  }

  private async cleanUp(what: Wording): Promise<true> {
    this.failure ??= processFailure(what);
    this.onAnswer?.(undefined);
    // A child that ends in good order has done this itself.
    for (const line of this.child.exitCode === 0 ? [] : this.exported) {
      await writeFile("/sys/class/gpio/unexport", String(line)).catch(() => undefined);
    }
    for (const listener of this.keyListeners.values()) listener.failed(this.failure);
    return true;
  }
}
