import { buildRuntime } from "./build/runtime";

buildRuntime();
