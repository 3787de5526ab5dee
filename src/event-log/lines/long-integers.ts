import type { Entry } from "../entry";

/**
 * JSON numbers stay numbers in `attributes`, which rounds an id of more than 15 digits. This gives such an id as
 * the line has it. Any other value is returned as it is.
 *
 * @param field The name under which it stands, which tells apart two ids of one line that round alike.
 */
export function exactValue({ type, text }: Entry, value: unknown, field?: PropertyKey): unknown {
  if (type !== "line" || !Number.isInteger(value) || Number.isSafeInteger(value)) return value;
  const found = [...text.matchAll(/(?<![\w.])-?\d{16,}(?![\w.])/g)].filter(
    ([digits]) => Number(digits) === value,
  );
  const isUnderField = ({ index }: { index: number }): boolean =>
    text
      .slice(Math.max(0, index - 256), index)
      .replace(/[\\":\s]{1,8}$/, "")
      .endsWith(`"${String(field)}`);
  const named = found.filter(isUnderField);
  const candidates = new Set((named.length > 0 ? named : found).map(([digits]) => BigInt(digits)));
  if (candidates.size <= 1) return [...candidates][0] ?? value;
  throw new TypeError(
    `EventLog cannot tell which of ${[...candidates].join(" and ")} is meant, as they round to one number. ` +
      "Use a RegExp with one group as the key.",
  );
}

/** The same, but every integer of a line is a bigint. */
export function exactInteger(entry: Entry, value: unknown, field?: PropertyKey): unknown {
  const isShort = entry.type === "line" && Number.isSafeInteger(value);
  return isShort ? BigInt(value as number) : exactValue(entry, value, field);
}
