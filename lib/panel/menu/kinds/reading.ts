import { missingReading, readingNames } from "../../../readings";
import { Watch } from "../../../readings/watch";
import type { MenuKind } from "./kind";

export const reading: MenuKind = {
  fields: ["topic", "path", ...readingNames, "summary", "spanSeconds"],
  needs: "topic",
  read: (options, { label, readingOptions }) => ({
    watch: new Watch(options),
    row: () => missingReading({ ...readingOptions, label }),
  }),
};
