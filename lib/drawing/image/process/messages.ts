import type { ErrorCode, Wording } from "../../../errors";
import type { Picture, PictureOptions } from "../picture";
import type { Encoding } from "../source";

/** An image's bytes in pieces, and then what to make of them. */
export type Request = Uint8Array | { encoding: Encoding; options: PictureOptions };

/** `memory` is what the process holds afterwards, in bytes. */
export type Reply = { memory: number } & ({ picture: Picture } | { code: ErrorCode; wording: Wording; field?: string });
