import { freemem } from "node:os";
import type { Size } from "../picture";
import { checkSize, megabyte, overLimit } from "../problems";

/** Refuses an image that would send a small board into swap, which stalls every process on it. */
export function checkRoom(size: Size, bytesPerPixel: number): void {
  checkSize(size);
  const needed = Math.ceil((size.width * size.height * bytesPerPixel) / megabyte);
  const free = Math.floor(freemem() / megabyte);
  // Only Linux counts the caches that it would give up as free.
  if (process.platform === "linux" && needed > free) {
    throw overLimit({
      en: `Decoding ${size.width}x${size.height} pixels takes about ${needed} MB, and ${free} MB is free`,
      ru: `Для картинки ${size.width}x${size.height} нужно около ${needed} МБ памяти, а свободно ${free} МБ`,
    });
  }
}
