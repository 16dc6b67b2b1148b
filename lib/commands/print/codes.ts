import type { DisplayConfig } from "../../config";
import { toNumber } from "../../config/fields";
import { chips } from "../../config/models";
import { type Cell, glyphSlots } from "../../drawing/text/cell";
import { romPages } from "../../drawing/text/rom";
import { badValue } from "../../errors";
import { isBytes, isList } from "../../readings/values";
import type { TextReader } from "./payload";

/** The cells for `{codes: […]}`. */
export function readCodes(codes: unknown, { model }: DisplayConfig, reader: TextReader): Cell[] {
  const chip = chips[model.chip];
  const last = chip.romPages === "one" ? 255 : 511;
  if (!isList(codes) && !isBytes(codes))
    throw badValue(codes, { en: `an array of numbers from 0 to ${last}`, ru: `массив чисел от 0 до ${last}` }, "codes");
  reader.spend(codes.length);
  const numbers = Array.from(codes, (item, index) => {
    const code = toNumber(item);
    if (code !== undefined && Number.isInteger(code) && code >= 0 && code <= last) return code;
    throw badValue(
      item,
      { en: `a whole number from 0 to ${last}`, ru: `целое число от 0 до ${last}` },
      `codes[${index}]`,
    );
  });

  // The chips' slots are shared out anew for each frame, so a slot's code means the user's glyph of that number.
  const isSlot = (code: number): boolean => (chip.slotsRepeat ? code < 2 * glyphSlots : (code & 0xff) < glyphSlots);
  const pages = new Set(numbers.filter((code) => !isSlot(code)).map((code) => code >> 8));
  if (chip.romPages === "per-screen" && pages.size > 1) {
    throw badValue(
      codes,
      {
        en: `all below 256 or all from 256 up: the ${model.name} shows one ROM page at a time`,
        ru: `все коды меньше 256 или все от 256: ${model.name} показывает одну страницу ПЗУ за раз`,
      },
      "codes",
    );
  }
  return numbers.map((code) => {
    if (isSlot(code)) return String.fromCharCode(code % glyphSlots);
    return model.dots ? (romPages(chip.rom)[code >> 8]?.charAt(code & 0xff) ?? "?") : { code };
  });
}
