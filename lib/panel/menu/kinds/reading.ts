import { missingReading, readingNames, readSource } from "../../../readings";
import type { MenuKind } from "./kind";

export const reading: MenuKind = {
  fields: ["topic", "path", ...readingNames],
  needs: "topic",
  read: (options, { label, readingOptions }) => ({
    source: readSource(options),
    row: () => missingReading({ ...readingOptions, label }),
  }),
};
