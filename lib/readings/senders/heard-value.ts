import { Noted } from "../noted";
import type { Description, Descriptions } from "./descriptions";
import type { Leaf } from "./leaves";
import { copies, emptyName, minorBranch, minorEnding, minorName, temperatureName, unitsOfEndings } from "./words";

const unitEnding = new RegExp(`^(.+?)_(${[...unitsOfEndings.keys()].join("|")})$`);

/** A name such as `temperature_C`, `tempc` or `tC` states its unit. */
function inName(name: string): { name: string; unit?: string } {
  const [, stem, ending = ""] = unitEnding.exec(name) ?? [];
  if (stem && (!/^[CF]$/.test(ending) || temperatureName.test(stem)))
    return { name: stem, unit: unitsOfEndings.get(ending) };
  const [, temperature, scale = ""] = /^(t(?=[CF])|[tT]emp(?:erature)?(?:_?m(?:ax|in))?)_?([cfCF])$/.exec(name) ?? [];
  return temperature ? { name: temperature, unit: `°${scale.toUpperCase()}` } : { name };
}

/** A value that has come, whether or not an item takes it. */
export class HeardValue extends Noted {
  readonly path: Leaf["path"];
  readonly key: string;
  /** The levels of its topic and then its names in the message, without those at the end that say nothing. */
  readonly names: string[];
  /** The unit that its own name states. */
  readonly unitInName: string | undefined;
  isWhole = true;
  stated: Leaf["stated"];
  /** What its names alone tell, worked out once, as a flood of topics asks often. */
  private readonly looksMinor: boolean;
  private readonly originals: string[];
  private readonly property: string | undefined;

  constructor(topic: string, { path, key, names, isAside }: Leaf) {
    super();
    [this.topic, this.path, this.key] = [topic, path, key];
    const levels = topic.split("/");
    this.names = [...levels, ...names];
    const own = this.takeOwnName();
    this.names.push(own.name);
    this.unitInName = own.unit;
    this.looksMinor =
      isAside ||
      minorEnding.test(own.name) ||
      minorName.test(own.name.toLowerCase().replace(/[^a-z\d]/g, "")) ||
      levels.some((level) => minorBranch.test(level));
    const address = [topic, ...names].join("/");
    this.originals = copies.flatMap(([part, original]) => (part.test(address) ? address.replace(part, original) : []));
    const properties = path.slice(1).filter((step) => typeof step === "string");
    this.property = path[0] === "payload" ? properties.join(".") : undefined;
  }

  descriptionIn(descriptions: Descriptions): Description | undefined {
    return this.property === undefined ? undefined : descriptions.of(this.topic, this.property);
  }

  /** Whether it is an identifier, a diagnostic, a copy of another value, or bytes that are no text. */
  isMinor({ descriptions, hasTopic }: Surroundings): boolean {
    return (
      this.looksMinor ||
      this.originals.some(hasTopic) ||
      (!this.isWhole && String(this.value).endsWith(" bytes)")) ||
      this.descriptionIn(descriptions)?.isMinor === true
    );
  }

  /** Takes names off the end until one says something. Shelly's `tC` gives only a unit. */
  private takeOwnName(): { name: string; unit?: string } {
    let unit: string | undefined;
    for (;;) {
      const own = inName(this.names.pop() ?? "");
      unit ??= own.unit;
      const saysNothing = own.name === "" || emptyName.test(own.name) || (own.name === "t" && own.unit !== undefined);
      if (!saysNothing || !this.names.some(Boolean)) return { name: own.name, unit };
    }
  }
}

/** What else a node has heard. */
export interface Surroundings {
  descriptions: Descriptions;
  hasTopic: (topic: string) => boolean;
}
