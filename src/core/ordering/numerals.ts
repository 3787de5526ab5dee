/**
 * A number as decimal libraries spell it. An exponent has its sign and there are no leading zeros, so that a
 * hexadecimal id such as `67e1` or a postcode such as `01234` is none.
 */
const NUMERAL = /^-?(?:(0|[1-9]\d*)(?:\.(\d+))?(?:[eE]([+-]\d+))?|Infinity)$/;

export function isNumeral(value: unknown): value is string {
  return typeof value === "string" && NUMERAL.test(value);
}

/** Compares exactly, also where both round to one double. */
export function compareNumerals(a: string, b: string): number {
  if (Number(a) !== Number(b)) return Number(a) - Number(b);
  const [x, y] = [partsOf(a), partsOf(b)];
  if (x.sign !== y.sign) return x.sign - y.sign;
  if (x.exponent !== y.exponent) return (x.exponent - y.exponent) * x.sign;
  return x.digits < y.digits ? -x.sign : x.digits > y.digits ? x.sign : 0;
}

/** The number is `sign` × 0.`digits` × 10 ^ `exponent`. */
function partsOf(numeral: string): { sign: number; digits: string; exponent: number } {
  const sign = numeral.startsWith("-") ? -1 : 1;
  const [, whole, fraction = "", exponent = "0"] = NUMERAL.exec(numeral)!;
  if (whole === undefined) return { sign, digits: "", exponent: Infinity };
  const digits = (whole + fraction).replace(/^0+/, "");
  return {
    sign: digits === "" ? 0 : sign,
    digits: digits.replace(/0+$/, ""),
    exponent: digits.length - fraction.length + Number(exponent),
  };
}
