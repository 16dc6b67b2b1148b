import { type Box, covers, intersect, union } from "./box";
import { type Ink, Plane } from "./plane";

/** One author's dots: those that hide the text below, and those that invert what is left. */
interface Layer {
  hides: Plane;
  inverts: Plane;
  /** It has no dots outside this. */
  bounds: Box;
}

/** Pictures and shapes on a graphic module. No two layers hide the same dot, so their order does not matter. */
export class Overlay {
  private readonly layers = new Map<string, Layer>();

  constructor(private readonly whole: Box) {}

  /** Returns the way for `author` to paint parts of `area`. */
  pen(author: string, area: Box): (part: Box, ink: Ink) => void {
    const layer = this.layers.get(author) ?? {
      hides: new Plane(this.whole),
      inverts: new Plane(this.whole),
      bounds: area,
    };
    layer.bounds = union(layer.bounds, area);
    this.layers.set(author, layer);
    const others = [...this.layers.values()].filter((other) => other !== layer && intersect(other.bounds, area));
    return (part, ink) => {
      layer.inverts.paint(part, ink);
      if (ink === "invert") return;
      layer.hides.paint(part, "set");
      for (const other of others) liftFrom(other, part);
    };
  }

  /** Lets the text below show again. */
  lift(box: Box): void {
    for (const [author, layer] of this.layers) {
      if (covers(box, layer.bounds)) this.layers.delete(author);
      else if (intersect(box, layer.bounds)) liftFrom(layer, box);
    }
  }

  takeBack(author: string): void {
    this.layers.delete(author);
  }

  /** Moves what is in `box` up. The caller blanks the rows that come free. */
  moveUp(box: Box, by: number): void {
    for (const layer of this.layers.values()) {
      if (!intersect(box, layer.bounds)) continue;
      for (const plane of [layer.hides, layer.inverts]) plane.copy(plane.movedUp(by), box);
      layer.bounds = union(layer.bounds, box);
    }
  }

  hiddenDots(): Plane {
    const hidden = new Plane(this.whole);
    const { bytes } = hidden;
    for (const { hides } of this.layers.values())
      hides.bytes.forEach((byte, at) => (bytes[at] = (bytes[at] ?? 0) | byte));
    return hidden;
  }

  /** Whether it may have dots in this box. */
  reaches(box: Box): boolean {
    for (const { bounds } of this.layers.values()) if (intersect(box, bounds)) return true;
    return false;
  }

  /** The dots under which text cannot be read. A thin line, such as a frame or a rule, leaves it readable. */
  solidDots(): Plane {
    return this.hiddenDots().withoutLines();
  }

  applyTo({ bytes }: Plane): void {
    for (const { hides } of this.layers.values()) {
      for (let at = 0; at < bytes.length; at++) bytes[at] = (bytes[at] ?? 0) & ~(hides.bytes[at] ?? 0);
    }
    for (const { inverts } of this.layers.values()) {
      for (let at = 0; at < bytes.length; at++) bytes[at] = (bytes[at] ?? 0) ^ (inverts.bytes[at] ?? 0);
    }
  }
}

function liftFrom({ hides, inverts }: Layer, box: Box): void {
  hides.paint(box, "clear");
  inverts.paint(box, "clear");
}
