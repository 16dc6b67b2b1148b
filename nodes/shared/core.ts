import type * as lib from "../../lib";
import { loadLate } from "../../lib/load-late";

/** The palette loads without the core, which comes with the first display. */
export const core = loadLate(__filename, "../../lib") as () => typeof lib;
