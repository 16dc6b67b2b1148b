/** Roughly the bytes that a waiting message's value holds. It looks at only so many parts, and scales the rest. */
export function weightOf(value: unknown, depth = 2): number {
  if (typeof value === "string") return value.length;
  if (typeof value !== "object" || value === null) return 8;
  if (ArrayBuffer.isView(value)) return value.byteLength;
  const parts: readonly unknown[] = Array.isArray(value) ? value : Object.values(value);
  if (depth === 0 || parts.length === 0) return 8 * parts.length;
  const sample = parts.slice(0, 32);
  return (sample.reduce<number>((sum, part) => sum + weightOf(part, depth - 1), 0) * parts.length) / sample.length;
}
