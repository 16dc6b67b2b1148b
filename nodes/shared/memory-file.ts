import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { messageOf, type Wording } from "../../lib/errors";

const format = 1;

/** An id may hold any character, and some disks do not tell capitals from small letters. */
export function fileFor(userDir: string, { type, id }: { type: string; id: string }): string {
  const name = /^[a-z0-9._-]{1,100}$/.test(id) ? id : `~${createHash("sha256").update(id).digest("hex").slice(0, 32)}`;
  return path.join(userDir, "melt-lcd", `${type.replace("melt-lcd-", "")}-${name}.json`);
}

async function sync(target: string, text?: string): Promise<void> {
  const handle = await fs.promises.open(target, text === undefined ? "r" : "w");
  try {
    if (text !== undefined) await handle.writeFile(text);
    await handle.sync();
  } finally {
    await handle.close();
  }
}

/** A new name is safe from a power cut only when its folder is synced. Windows and some network disks cannot do that. */
async function syncFolder(folder: string): Promise<void> {
  try {
    await sync(folder);
  } catch (error) {
    if (!/^(EISDIR|EPERM|EINVAL|ENOTSUP)$/.test((error as NodeJS.ErrnoException).code ?? "")) throw error;
  }
}

/** One node's file. At any moment it holds either all of the old data or all of the new. */
export class MemoryFile {
  /** Set while a file that cannot be read still stands under its name. */
  private isInTheWay = false;

  constructor(
    readonly name: string,
    private readonly isReadOnly: boolean,
  ) {}

  /** The data as JSON, or what went wrong. With no file there is neither. */
  read(): { json?: string; problem?: Wording } {
    try {
      const found = JSON.parse(fs.readFileSync(this.name, "utf8")) as { format?: unknown; data?: unknown } | null;
      if (found?.format !== format || found.data === undefined) throw new Error(`format ≠ ${format}`);
      return { json: JSON.stringify(found.data) };
    } catch (error) {
      if (/^(ENOENT|ENOTDIR)$/.test((error as NodeJS.ErrnoException).code ?? "")) return {};
      this.isInTheWay = true;
      const [file, reason] = [this.name, messageOf(error)];
      const en = `${file} cannot be read (${reason}), so the node starts afresh.`;
      const ru = `Не удаётся прочитать ${file} (${reason}), поэтому узел начинает заново.`;
      try {
        const aside = path.basename(this.setAside());
        return { problem: { en: `${en} The file is kept as ${aside}.`, ru: `${ru} Файл сохранён как ${aside}.` } };
      } catch {
        return { problem: { en, ru } };
      }
    }
  }

  async write(json: string): Promise<void> {
    this.requireWritable();
    if (this.isInTheWay) this.setAside();
    const [folder, draft] = [path.dirname(this.name), `${this.name}.new`];
    try {
      // Not recursive: a user folder that is gone is not ours to make again.
      if (!fs.existsSync(folder)) {
        fs.mkdirSync(folder);
        await syncFolder(path.dirname(folder));
      }
      await sync(draft, `{"format":${format},"data":${json}}\n`);
      await fs.promises.rename(draft, this.name);
    } catch (error) {
      await fs.promises.rm(draft, { force: true }).catch(() => undefined);
      throw error;
    }
    await syncFolder(folder);
  }

  private requireWritable(): void {
    if (this.isReadOnly) throw new Error("settings.js: readOnly");
  }

  private setAside(): string {
    this.requireWritable();
    let count = 1;
    while (fs.existsSync(`${this.name}.unreadable-${count}`)) count++;
    const aside = `${this.name}.unreadable-${count}`;
    if (fs.existsSync(this.name)) fs.renameSync(this.name, aside);
    this.isInTheWay = false;
    return aside;
  }
}
