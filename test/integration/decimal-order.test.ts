import Decimal from "decimal.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import { explore } from "../../src";
import { check } from "../support/seeded";

test("objects that spell numbers compare exactly, as decimal.js says", () => {
  const decimals = fc
    .tuple(
      fc.constantFrom("", "-"),
      fc.constantFrom("0", "1", "9", "10", "0.000001", "1.00000000000000000000", "99999999999999999999"),
      fc.constantFrom("", "0", "1", "2"),
      fc.constantFrom("", "e1", "e-1", "e30", "e400", "e-400"),
    )
    .map((parts) => new Decimal(parts.join("")));
  const extremes = fc.constantFrom(new Decimal(Infinity), new Decimal(-Infinity));
  const property = fc.property(fc.array(fc.oneof(decimals, decimals, extremes)), (all) => {
    const notANumber = new Decimal(NaN);
    const sorted = all.toSorted((a, b) => a.comparedTo(b));
    expect(
      explore([notANumber, ...all])
        .sorted()
        .toArray(),
    ).toEqual([...sorted, notANumber]);
    expect(explore([notANumber, ...all]).max()).toBe(
      all.find((each) => each.eq(sorted.at(-1))) ?? notANumber,
    );
  });
  check(property, 500);
});
