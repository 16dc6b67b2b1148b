import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";

export const root = path.resolve(__dirname, "../..");

export const read = (file: string): string => readFileSync(path.join(root, file), "utf8");

/** The files below `folder`, as paths from the project's root. */
export function filesIn(folder: string): string[] {
  return readdirSync(path.join(root, folder), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => path.relative(root, path.join(entry.parentPath, entry.name)))
    .sort();
}

const emitted = new Set<string>();

/** Writes below `dist`. A file is replaced whole or left alone, so a running Node-RED never reads half of one. */
export function emit(file: string, content: string | Uint8Array): void {
  const target = path.resolve(root, "dist", file);
  emitted.add(target);
  if (existsSync(target) && readFileSync(target).equals(Buffer.from(content))) return;
  mkdirSync(path.dirname(target), { recursive: true });
  writeFileSync(`${target}.${process.pid}`, content);
  renameSync(`${target}.${process.pid}`, target);
}

/** Removes what an earlier build left and this one did not make, so that it is never packed. */
export function prune(): void {
  // A name that ends in a process id is another build's file, on its way.
  const built = filesIn("dist").filter((file) => !/\.\d+$/.test(file));
  for (const file of built.map((each) => path.join(root, each))) if (!emitted.has(file)) rmSync(file, { force: true });
}
