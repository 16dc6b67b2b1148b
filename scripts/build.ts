import { buildEditor } from "./build/editor";
import { buildRuntime } from "./build/runtime";
import { buildTypes } from "./build/types";

buildRuntime();
buildEditor();
buildTypes();
