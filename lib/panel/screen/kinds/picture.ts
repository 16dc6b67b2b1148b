import { type Drawing, readPicture } from "../../../commands";
import type { Picture } from "../../../drawing/image/picture";
import { paintDots, tilesOf } from "../../../drawing/scene/picture";
import { blankRun } from "../../../drawing/scene/run";
import { Scene } from "../../../drawing/scene/scene";
import { type ScreenKind, sourceFields } from "./kind";

export const picture: ScreenKind = {
  fields: [...sourceFields, "value", "imageName", "fit", "dither", "threshold", "invert", "bitOrder", "imageWidth"],
  fixedBy: "value",
  isSlow: true,
  rows: { character: 2, graphic: 2 },
  sample: () => Array.from({ length: 8 }, (_, y) => (y & 2 ? "..##..##.." : "##..##..##")),
  view({ options, box, place, target, geometry }) {
    const blank: Drawing = (page) => page.write(blankRun(box));
    const drawingOf = (picture: Picture): Drawing => {
      const scene = new Scene(target.config.model, target.config.rom);
      const tiles = !geometry.graphic && tilesOf(scene, [], box, picture, "replace");
      return (page, glyphs, now) => {
        blank(page, glyphs, now);
        if (tiles) tiles(page);
        else paintDots(page, box, picture, "replace");
      };
    };
    return {
      draw(value) {
        if (value === null) return blank;
        const decoded = readPicture(value, options, target, place)();
        return decoded instanceof Promise ? decoded.then(drawingOf) : drawingOf(decoded);
      },
    };
  },
};
