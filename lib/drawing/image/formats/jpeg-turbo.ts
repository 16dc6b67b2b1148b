import { readFileSync } from "node:fs";
import type { Size } from "../picture";

/** libjpeg-turbo's own functions. Its package's wrapper can only decode at full size and in colour. */
interface Exports {
  memory: WebAssembly.Memory;
  malloc: (length: number) => number;
  free: (address: number) => void;
  tjInitDecompress: () => number;
  tjDestroy: (decoder: number) => number;
  tjDecompress2: (...values: number[]) => number;
}

const pixelFormats = { grey: { code: 6, bytes: 1 }, cmyk: { code: 11, bytes: 4 } };
const noError = "No error\0";
const longestMessage = 200;
/** Cameras often cause these, and the picture is whole. */
const harmless = /extraneous bytes|Invalid SOS parameters|Unknown Adobe color/;

let compiled: WebAssembly.Module | undefined;
/** Kept between pictures, so that each uses the memory of the last. */
let library: Library | undefined;

class Library {
  private readonly calls: Exports;
  /** The build exports no way to ask for its last message, so that is read where it lies. */
  private readonly messageAt: number;

  constructor() {
    compiled ??= new WebAssembly.Module(readFileSync(require.resolve("@cwasm/jpeg-turbo/jpeg-turbo.wasm")));
    const fail = (): never => {
      throw new Error(this.message());
    };
    const system = { proc_exit: fail, environ_get: fail, fd_close: fail, fd_seek: fail, fd_write: fail };
    const { exports } = new WebAssembly.Instance(compiled, {
      env: { setjmp: () => 0, longjmp: fail },
      wasi_snapshot_preview1: { ...system, environ_sizes_get: () => 0 },
    });
    this.calls = exports as unknown as Exports;
    this.messageAt = this.memory().lastIndexOf(noError.padEnd(longestMessage, "\0"));
  }

  decode(parts: readonly Buffer[], { width, height }: Size, colours: keyof typeof pixelFormats): Uint8Array {
    const { code, bytes } = pixelFormats[colours];
    const inputLength = parts.reduce((sum, part) => sum + part.length, 0);
    const outputLength = width * height * bytes;
    const input = this.calls.malloc(inputLength + outputLength);
    const decoder = this.calls.tjInitDecompress();
    if (!input || !decoder) throw new Error("Insufficient memory");
    const output = parts.reduce((at, part) => at + part.copy(this.memory(), at), input);
    const status = this.calls.tjDecompress2(decoder, input, inputLength, output, width, 0, height, code, 0);
    if (status !== 0 && !harmless.test(this.message())) throw new Error(this.message());
    const pixels = new Uint8Array(this.memory().subarray(output, output + outputLength));
    this.calls.tjDestroy(decoder);
    this.calls.free(input);
    return pixels;
  }

  private memory(): Buffer {
    return Buffer.from(this.calls.memory.buffer);
  }

  private message(): string {
    return this.memory().toString("latin1", this.messageAt, this.memory().indexOf(0, this.messageAt));
  }
}

/** `size` is the file's own, divided by 1, 2, 4 or 8 and rounded up. */
export function decodeScaled(parts: readonly Buffer[], size: Size, colours: keyof typeof pixelFormats): Uint8Array {
  try {
    return (library ??= new Library()).decode(parts, size, colours);
  } catch (error) {
    // An error leaves the C code halfway, with no means to tidy up.
    library = undefined;
    throw error;
  }
}
