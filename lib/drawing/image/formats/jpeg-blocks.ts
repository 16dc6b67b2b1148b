import type { Size } from "../picture";
import { damaged } from "../problems";
import { type Component, componentsOf, jpegSegments, type Segment, startOfScan } from "./jpeg-header";
import { huffmanLookup, ScanBits, scanEnd } from "./jpeg-scan";

const markers = { huffmanTables: 0xc4, quantisationTables: 0xdb, restartInterval: 0xdd };

/**
 * A progressive JPEG at an eighth of its size: the mean brightness of each 8x8 block, which has scans of its own.
 * libjpeg-turbo would hold all 64 values of every block and colour until the end, 69 MB for 12 megapixels.
 * The first component must be the brightness, at full resolution.
 */
export function blockMeans(file: Buffer, frame: Segment, size: Size): Uint8Array {
  const reader = new MeansReader(componentsOf(frame), size);
  for (let segments = jpegSegments(file); ;) {
    for (const segment of segments) reader.readTables(segment);
    const scan = segments.at(-1);
    if (scan?.marker !== startOfScan) return reader.tones();
    const start = scan.start + 4 + scan.body.length;
    const end = scanEnd(file, start);
    reader.readScan(scan.body, file.subarray(start, end));
    segments = jpegSegments(file, end);
  }
}

const wrongHeader = (): Error => damaged("JPEG", { en: "its tables are wrong", ru: "неверные таблицы" });

class MeansReader {
  private readonly huffman = new Map<number, Uint16Array>();
  /** The first value of each quantisation table. */
  private readonly steps = new Map<number, number>();
  private restartInterval = 0;
  private readonly brightness: Component;
  private readonly columns: number;
  private readonly rows: number;
  private means?: Int16Array;

  constructor(
    private readonly components: Component[],
    { width, height }: Size,
  ) {
    const [first] = components;
    if (!first || components.some(({ across, down }) => across < 1 || down < 1)) throw wrongHeader();
    [this.brightness, this.columns, this.rows] = [first, Math.ceil(width / 8), Math.ceil(height / 8)];
  }

  readTables({ marker, body }: Segment): void {
    if (marker === markers.restartInterval) this.restartInterval = body.readUInt16BE(0);
    for (let at = 0; marker === markers.quantisationTables && at < body.length;) {
      const valueBytes = body.readUInt8(at) >> 4 ? 2 : 1;
      this.steps.set(body.readUInt8(at) & 15, body.readUIntBE(at + 1, valueBytes));
      at += 1 + 64 * valueBytes;
    }
    for (let at = 0; marker === markers.huffmanTables && at < body.length;) {
      const counts = body.subarray(at + 1, at + 17);
      const end = at + 17 + counts.reduce((sum, count) => sum + count, 0);
      const id = body.readUInt8(at);
      // From 16 on, the tables are for the detail within a block.
      if (id < 16) this.huffman.set(id, huffmanLookup(counts, body.subarray(at + 17, end)));
      at = end;
    }
  }

  readScan(header: Buffer, data: Buffer): void {
    const count = header.readUInt8(0);
    const [firstCoefficient, , precision = 0] = header.subarray(1 + 2 * count);
    const members = Array.from({ length: count }, (_, index) => ({
      component: this.components.find(({ id }) => id === header[1 + 2 * index]),
      table: this.huffman.get(header.readUInt8(2 + 2 * index) >> 4),
      previous: 0,
    }));
    if (firstCoefficient !== 0 || !members.some(({ component }) => component === this.brightness)) return;

    const means = (this.means ??= new Int16Array(this.columns * this.rows));
    const [addsOneBit, lowestBit] = [precision >> 4 !== 0, precision & 15];
    // With other components, its blocks come in groups that cover one block of each of those.
    const { across, down } = count > 1 ? this.brightness : { across: 1, down: 1 };
    const groupsAcross = Math.ceil(this.columns / across);
    const bits = new ScanBits(data);
    for (let group = 0; group < groupsAcross * Math.ceil(this.rows / down); group++) {
      if (this.restartInterval > 0 && group > 0 && group % this.restartInterval === 0) {
        bits.restart();
        for (const member of members) member.previous = 0;
      }
      for (const member of members) {
        const { component, table } = member;
        if (!component) throw wrongHeader();
        for (let block = 0; block < (count > 1 ? component.across * component.down : 1); block++) {
          const value = addsOneBit ? bits.take(1) : (member.previous += bits.difference(table));
          const x = (group % groupsAcross) * across + (block % across);
          const at = (Math.floor(group / groupsAcross) * down + Math.floor(block / across)) * this.columns + x;
          if (component === this.brightness && x < this.columns) means[at] = (means[at] ?? 0) | (value << lowestBit);
        }
      }
    }
  }

  tones(): Uint8Array {
    const step = this.steps.get(this.brightness.quantisation);
    if (!this.means || step === undefined) throw wrongHeader();
    return Uint8Array.from(this.means, (mean) => Math.max(0, Math.min(255, Math.round((mean * step) / 8) + 128)));
  }
}
