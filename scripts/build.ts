import { buildEditor } from "./build/editor";
import { prune } from "./build/output";
import { buildPage } from "./build/page";
import { buildRuntime } from "./build/runtime";
import { buildTypes } from "./build/types";

buildRuntime();
buildEditor();
buildPage();
buildTypes();
prune();
