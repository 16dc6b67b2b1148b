import { glyphSlots } from "./cell";
import type { Pattern } from "./font";

/** A pattern that some cells would like to have in a slot. */
export interface SlotRequest {
  /** The same for equal patterns. */
  key: string;
  pattern: Pattern;
  rank: number;
  /** The cells that want it. A glyph keeps its slot under this name when it is redrawn. */
  owners: string[];
}

/** Shares out the eight glyph slots, frame by frame, moving as little as it can. */
export class GlyphSlots {
  /** What each slot holds, whether or not a cell shows it. */
  private keys: (string | undefined)[] = Array.from({ length: glyphSlots }, () => undefined);
  private inUse = new Set<string>();
  private holders = new Set<string>();

  /** The requests that get a slot: by rank, then those on the screen already, then in reading order. */
  choose(requests: readonly SlotRequest[]): readonly SlotRequest[] {
    if (requests.length <= glyphSlots) return requests;
    const newcomer = ({ owners }: SlotRequest): number => (owners.some((owner) => this.holders.has(owner)) ? 0 : 1);
    return requests.toSorted((a, b) => a.rank - b.rank || newcomer(a) - newcomer(b)).slice(0, glyphSlots);
  }

  areInUse(requests: readonly SlotRequest[]): boolean {
    return requests.every(({ key }) => this.inUse.has(key));
  }

  /** Returns the request in each slot. */
  assign(chosen: readonly SlotRequest[]): (SlotRequest | undefined)[] {
    const slots = this.keys.map((key) => chosen.find((request) => request.key === key));
    for (const request of chosen) {
      if (slots.includes(request)) continue;
      // A slot that is on the glass now would show the new glyph in the old cells for a moment, so it goes last.
      const reluctance = (slot: number): number => {
        const key = this.keys[slot];
        return key === undefined ? 0 : this.inUse.has(key) ? 2 : 1;
      };
      const free = [...slots.keys()].filter((slot) => !slots[slot]);
      const [slot = 0] = free.sort((a, b) => reluctance(a) - reluctance(b));
      slots[slot] = request;
      this.keys[slot] = request.key;
    }
    this.inUse = new Set(chosen.map(({ key }) => key));
    this.holders = new Set(chosen.flatMap(({ owners }) => owners));
    return slots;
  }
}
