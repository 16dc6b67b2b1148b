import { readFileSync } from "node:fs";
import path from "node:path";
import ts from "typescript";
import { emit, root } from "./output";

/** Declares the entry point for programs, and nothing else. */
export function buildTypes(): void {
  for (const name of ["api", "api-types"]) {
    const source = readFileSync(path.join(root, `lib/${name}.ts`), "utf8");
    emit(`types/${name}.d.ts`, ts.transpileDeclaration(source, {}).outputText);
  }
}
