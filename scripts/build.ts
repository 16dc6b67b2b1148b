import { buildEditor } from "./build/editor";
import { prune } from "./build/output";
import { buildRuntime } from "./build/runtime";
import { buildTypes } from "./build/types";

buildRuntime();
buildEditor();
buildTypes();
prune();
