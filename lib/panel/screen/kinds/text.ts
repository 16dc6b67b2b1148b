import { Options, printed, readFormat } from "../../../commands";
import { letteringFields, placeFields } from "../../../config";
import type { ScreenKind } from "./kind";

export const text: ScreenKind = {
  fields: [...placeFields, "text", ...letteringFields],
  starter: { text: "" },
  fixedBy: "text",
  role: "title",
  usualSize(options, asked, geometry) {
    const lines = String(options.raw("text")).trimEnd().split("\n").length;
    return { height: lines * readFormat(options, geometry, asked, "clip").lineHeight };
  },
  view({ settings, asked, place, target, geometry }) {
    const isTall = (asked.height ?? 0) >= 2 * geometry.cell.height;
    const options = new Options({ ...(isTall && { overflow: "wrap" }), ...settings });
    return { draw: (value) => printed(value ?? "", options, target, place, "replace") };
  },
};
