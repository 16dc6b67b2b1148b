import { bitOrders, blends, dithers, fits, ranges } from "../config/options";
import { type Picture, type PictureOptions, readImage, toPicture } from "../drawing/image";
import { paintDots, tilesOf } from "../drawing/scene/picture";
import { cellsOf } from "../drawing/scene/rasterise";
import { tileHeight, tileWidth } from "../drawing/text/cell";
import type { Command, Edit, Target } from "./command";
import type { Options } from "./options";
import { boxOf, type Place, positionNames, readPlace, readPosition } from "./place";

/** Checks a picture and its options. What it returns starts the decoding. */
export function readPicture(
  value: unknown,
  options: Options,
  { geometry, cancel }: Target,
  place: Place,
): () => Picture | Promise<Picture> {
  const { graphic } = geometry;
  const box = boxOf(place, geometry);
  const wanted: PictureOptions = {
    width: box.width * (graphic ? 1 : tileWidth),
    height: box.height * (graphic ? 1 : tileHeight),
    sized: (place.width ?? place.height) !== undefined,
    fit: options.word("fit", fits),
    dither: options.word("dither", dithers),
    threshold: options.number("threshold", ...ranges.threshold),
    invert: options.boolean("invert"),
    bitOrder: options.word("bitOrder", bitOrders),
    imageWidth: options.integer("imageWidth", ...ranges.size),
  };
  const source = readImage(value, graphic ? geometry.whole : undefined, wanted);
  return () => toPicture(source, wanted, cancel);
}

export const bitmap: Command = (value, options, target) => {
  const { geometry } = target;
  const position = readPosition(options.group(positionNames), geometry);
  // With no position to say otherwise, a picture's size is in dots wherever that can be.
  const by = geometry.graphic && position.by === "nothing" ? "dots" : position.by;
  const place = readPlace(options, geometry, { ...position, by });
  const box = boxOf(place, geometry);
  const blend = options.word("blend", blends) ?? "replace";
  const pageName = options.page();
  const decode = readPicture(value, options, target, place);

  const paint =
    (picture: Picture): Edit =>
    (scene, now) => {
      const under = scene.pages.find(pageName);
      if (geometry.graphic) paintDots(scene.pages.page(pageName), box, picture, blend);
      else tilesOf(scene, under ? cellsOf(under, now) : [], box, picture, blend)(scene.pages.page(pageName));
    };
  return (scene, now) => {
    const picture = decode();
    return picture instanceof Promise ? picture.then(paint) : paint(picture)(scene, now);
  };
};
