import { described } from "../../errors";
import { badImage } from "./problems";

/** Data as it came in a message. It may be huge, so it is only ever converted a piece at a time. */
export type Bytes = string | Uint8Array | readonly unknown[];

const pieceBytes = 32 * 1024;

/** Finds the bytes in a Buffer, a typed array, an array of numbers or a Buffer that went through JSON. */
export function binaryIn(value: unknown): Exclude<Bytes, string> | undefined {
  // Values from a Function node belong to another realm, where `instanceof` fails.
  if (ArrayBuffer.isView(value)) {
    const wide = "BYTES_PER_ELEMENT" in value && value.BYTES_PER_ELEMENT !== 1;
    return wide ? undefined : new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  }
  if (Object.prototype.toString.call(value) === "[object ArrayBuffer]") return new Uint8Array(value as ArrayBuffer);
  if (Array.isArray(value)) return value as unknown[];
  const { type, data } = (value ?? {}) as { type?: unknown; data?: unknown };
  return type === "Buffer" && Array.isArray(data) ? (data as unknown[]) : undefined;
}

/** Strings become UTF-8. */
export function slice(bytes: Bytes, start: number, length: number): Buffer {
  if (typeof bytes === "string") return Buffer.from(bytes.slice(start, start + length));
  const count = Math.min(length, bytes.length - start);
  if (bytes instanceof Uint8Array) return Buffer.from(bytes.buffer, bytes.byteOffset + start, count);
  const piece = Buffer.alloc(count);
  for (let i = 0; i < count; i++) {
    const item = bytes[start + i];
    if (typeof item !== "number" || item !== (item & 255)) {
      const { en, ru } = described(item);
      throw badImage({
        en: `The image's byte ${start + i} is ${en}, but must be a whole number from 0 to 255.`,
        ru: `Байт ${start + i} картинки: получено ${ru}, а нужно целое число от 0 до 255.`,
      });
    }
    piece[i] = item;
  }
  return piece;
}

export function* piecesOf(parts: readonly Bytes[]): Generator<Buffer> {
  for (const part of parts) for (let at = 0; at < part.length; at += pieceBytes) yield slice(part, at, pieceBytes);
}

export const memoryOf = (bytes: Bytes): number => bytes.length * (Array.isArray(bytes) ? 8 : 1);
