import type qrcode from "qrcode-generator";
import { LcdError } from "../../errors";
import { loadLate } from "../../load-late";
import type { Box } from "../scene/box";
import { type Widget } from "./widget";

const generator = loadLate(__filename, "qrcode-generator") as () => typeof qrcode;

/** The bytes that versions 1 to 10 hold at the lowest error correction. No glass has room for a larger one. */
const capacities = [17, 32, 53, 78, 106, 134, 154, 192, 230, 271];
/** In modules. The standard asks for 4, but the glass's own margin adds to it, and dots are few. */
const quietZone = 2;

const sideOf = (version: number): number => 17 + 4 * version;

export function qr(box: Box, text: string): Widget {
  const room = Math.min(box.width, box.height);
  const bytes = Buffer.from(text);
  const fitting = capacities.filter((_, index) => sideOf(index + 1) + 2 * quietZone <= room);
  const version = fitting.findIndex((capacity) => capacity >= bytes.length) + 1;
  if (version === 0) {
    const most = fitting.at(-1);
    const [size, least] = [`${box.width}x${box.height}`, sideOf(1) + 2 * quietZone];
    const limit = most
      ? {
          en: `at most ${most} bytes of text (a Cyrillic letter takes 2), but this text has ${bytes.length}`,
          ru: `не больше ${most} байт текста (русская буква занимает 2), а в этом тексте их ${bytes.length}`,
        }
      : { en: `no text: it needs ${least} dots each way`, ru: `0 байт: ему нужно не меньше ${least}x${least} точек` };
    const wording = {
      en: `A QR code in ${size} dots holds ${limit.en}.`,
      ru: `QR-код размером ${size} точек вмещает ${limit.ru}.`,
    };
    throw new LcdError("LCD_DOES_NOT_FIT", wording, "value");
  }

  const code = generator()(version as Parameters<typeof qrcode>[0], "L");
  // The library takes each character for one byte.
  code.addData(bytes.toString("latin1"), "Byte");
  code.make();

  const side = sideOf(version);
  const scale = Math.floor(room / (side + 2 * quietZone));
  const left = Math.floor((box.width - side * scale) / 2);
  const top = Math.floor((box.height - side * scale) / 2);
  return (page) => {
    const brush = page.freshBrush(box);
    for (let row = 0; row < side; row++) {
      for (let col = 0; col < side; col++)
        if (code.isDark(row, col)) brush(left + col * scale, top + row * scale, scale, scale);
    }
  };
}
