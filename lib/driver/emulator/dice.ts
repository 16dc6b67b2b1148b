/** Seeded random numbers: a counter through the finaliser of MurmurHash3. */
export class Dice {
  constructor(private state: number) {}

  /** From 0 to `limit - 1`. */
  below(limit: number): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((mixed ^ (mixed >>> 16)) >>> 0) % limit;
  }

  flip(): boolean {
    return this.below(2) === 1;
  }

  /** Each value is below `limit`. */
  fill(memory: Uint8Array | Uint16Array, limit = 256): void {
    for (let at = 0; at < memory.length; at++) memory[at] = this.below(limit);
  }

  /** Changes about a quarter of the values. */
  damage(memory: Uint8Array | Uint16Array, limit = 256): void {
    for (let at = 0; at < memory.length; at++) if (this.below(4) === 0) memory[at] = this.below(limit);
  }
}
