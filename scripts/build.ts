import { buildEditor } from "./build/editor";
import { buildRuntime } from "./build/runtime";

buildRuntime();
buildEditor();
