import { alignments, fonts, overflows, printModes, ranges } from "../../config/options";
import type { Geometry } from "../../drawing/scene/box";
import { rulerOf, type Style } from "../../drawing/scene/run";
import { type Format, usualSpeed } from "../../drawing/scene/typeset";
import { loadFont } from "../../drawing/text/font";
import { graphicOnly, verbatim } from "../../errors";
import type { Options } from "../options";
import type { Position } from "../place";

export function readFormat(options: Options, geometry: Geometry, { by }: Position, usual: Format["overflow"]): Format {
  const style = readStyle(options, geometry);
  const { cell } = geometry;
  const height = style ? style.font.height * style.scale : cell.height;
  // A low font still replaces whole rows, or the feet of the text before it would stay.
  const inRows =
    style && (by === "row" || by === "cell") && (options.word("mode", printModes) ?? "replace") === "replace";
  const isProportional = style?.font.isProportional ?? false;
  // Only the proportional fonts have margins. The others keep to the grid of their cells.
  const edge = style?.invert && isProportional ? style.scale : 0;
  const wanted = inRows ? Math.ceil(height / cell.height) * cell.height : height + edge;
  const lineHeight = Math.min(wanted, geometry.whole.height);
  return {
    align: options.word("align", alignments) ?? "left",
    overflow: options.word("overflow", overflows) ?? usual,
    speed: options.number("speed", ...ranges.speed) ?? usualSpeed,
    style,
    ruler: rulerOf(style, geometry),
    lineHeight,
    margin: { x: 2 * edge, y: isProportional ? Math.max(Math.ceil((lineHeight - height) / 2), 0) : 0 },
    onGrid: by !== "dots" && !isProportional && (!style || style.font.width * style.scale === cell.width),
  };
}

function readStyle(options: Options, { graphic }: Geometry): Style | undefined {
  const font = options.word("font", fonts) ?? "normal";
  const scale = options.integer("scale", ...ranges.scale) ?? 1;
  const invert = options.boolean("invert") ?? false;
  const asked = font !== "normal" ? "font" : scale !== 1 ? "scale" : invert ? "invert" : undefined;
  if (!asked) return undefined;
  if (!graphic)
    throw graphicOnly(verbatim(asked), asked, {
      en: "Leave it blank; the big widget draws large digits on any module.",
      ru: "Оставьте поле пустым: крупные цифры на любом модуле рисует виджет.",
    });
  return { font: loadFont(font), scale, invert };
}
