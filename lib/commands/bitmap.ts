import { bitOrders, blends, dithers, fits, ranges } from "../config/options";
import { type Picture, type PictureOptions, readImage, toPicture } from "../drawing/image";
import { paintDots, paintTiles } from "../drawing/scene/picture";
import { tileHeight, tileWidth } from "../drawing/text/cell";
import type { Command, Edit } from "./command";
import { boxOf, positionNames, readPlace, readPosition } from "./place";

export const bitmap: Command = (value, options, { geometry, cancel }) => {
  const { graphic } = geometry;
  const position = readPosition(options.group(positionNames), geometry);
  // With no position to say otherwise, a picture's size is in dots wherever that can be.
  const place = readPlace(
    options,
    geometry,
    graphic && position.by === "nothing" ? { ...position, by: "dots" } : position,
  );
  const box = boxOf(place, geometry);
  const blend = options.word("blend", blends) ?? "replace";
  const pageName = options.page();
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

  const paint =
    (picture: Picture): Edit =>
    (scene, now) => {
      if (graphic) paintDots(scene.pages.page(pageName), box, picture, blend);
      else paintTiles(scene, pageName, box, picture, blend, now);
      return undefined;
    };
  return (scene, now) => {
    const picture = toPicture(source, wanted, cancel);
    return picture instanceof Promise ? picture.then(paint) : paint(picture)(scene, now);
  };
};
