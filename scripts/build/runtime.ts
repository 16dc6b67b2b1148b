import { readFileSync } from "node:fs";
import path from "node:path";
import { buildSync } from "esbuild";
import { emit, filesIn, root } from "./output";

const runsInBrowser = (file: string): boolean => /(^|\/)editor(\/|\.ts$)|^nodes\/web\/page\//.test(file);

/** Compiles `lib` and the nodes' runtime file by file, and copies `lib`'s data files beside the code. */
export function buildRuntime(): void {
  const sources = [...filesIn("lib"), ...filesIn("nodes")].filter(
    (file) => file.endsWith(".ts") && !file.endsWith(".d.ts") && !runsInBrowser(file),
  );
  const { outputFiles } = buildSync({
    absWorkingDir: root,
    entryPoints: sources,
    outbase: ".",
    outdir: "dist",
    format: "cjs",
    platform: "node",
    target: "node20",
    charset: "utf8",
    // For `npm run coverage`, which reports on the sources.
    sourcemap: process.env.SOURCE_MAPS ? "inline" : false,
    write: false,
  });
  for (const file of outputFiles) emit(file.path, file.contents);
  for (const file of filesIn("lib")) if (!file.endsWith(".ts")) emit(file, readFileSync(path.join(root, file)));
}
