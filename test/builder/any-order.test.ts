import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { explore, mergeSorted } from "../../src";
import { exploreAsync, mergeSortedAsync } from "../../src/async";
import { check } from "../support/seeded";
import { compiled } from "../support/tiers";

const spelt = (text) => ({ toString: () => text });
const textsOf = (values) => values.map(String);
const byText = (a, b) => (String(a) < String(b) ? -1 : Number(String(a) > String(b)));
const byNumber = (a, b) => Number(String(a)) - Number(String(b));
const orderOf = (values) => (textsOf(values).every((text) => /^\d+$/.test(text)) ? byNumber : byText);

const text = fc.oneof(
  { arbitrary: fc.nat(300).map(String), weight: 40 },
  { arbitrary: fc.constantFrom("1a", "2f", "x"), weight: 1 },
);
const shuffled = (array) => fc.shuffledSubarray(array, { minLength: array.length });
const objects = fc
  .uniqueArray(text, { maxLength: 70, size: "max" })
  .chain((texts) => shuffled(texts.map(spelt)));

test("objects that spell 10, 1a and 2 sort as text from every order", () => {
  for (const texts of ["10 1a 2", "10 2 1a", "1a 10 2", "1a 2 10", "2 10 1a", "2 1a 10"])
    expect(explore(texts.split(" ").map(spelt)).sorted().join(" ")).toBe("10 1a 2");
});

describe.each([
  ["sync", explore],
  ["async", exploreAsync],
])("in a %s pipeline", (_, start) => {
  test("objects compare as numbers only if all of them spell numbers", () =>
    check(
      fc.asyncProperty(objects, fc.nat(5), async (values, count) => {
        const wanted = values.toSorted(orderOf(values));
        const self = (value) => value;
        expect(await start(values).sorted().toArray()).toEqual(wanted);
        expect(await start(values).sorted().take(count).toArray()).toEqual(wanted.slice(0, count));
        expect(await start(values).sortedBy(self, { descending: true }).take(count).toArray()).toEqual(
          wanted.toReversed().slice(0, count),
        );
        expect(await start(values).min()).toBe(wanted[0]);
        expect(await compiled(() => start(values).max(self))).toBe(wanted.at(-1));
      }),
      150,
    ));

  test("each item of a key is judged by itself", () => {
    const row = fc.tuple(fc.constantFrom("9", "10", "9", "10", "100"), text).map((texts) => texts.map(spelt));
    return check(
      fc.asyncProperty(fc.array(row, { maxLength: 60, size: "max" }), fc.nat(4), async (rows, count) => {
        const second = orderOf(rows.map(([, item]) => item));
        const wanted = rows.toSorted((a, b) => byNumber(a[0], b[0]) || second(a[1], b[1]));
        expect(await start(rows).sorted().toArray()).toEqual(wanted);
        expect(
          await start(rows)
            .sortedBy((key) => key, { descending: [false, false] })
            .take(count)
            .toArray(),
        ).toEqual(wanted.slice(0, count));
      }),
      100,
    );
  });
});

test("strings beside such objects give one result too", () => {
  const mixed = fc
    .uniqueArray(text, { maxLength: 12 })
    .map((texts) => texts.map((each, i) => (i % 2 ? each : spelt(each))));
  const pairs = mixed.chain((values) => fc.tuple(fc.constant(values), shuffled(values)));
  check(
    fc.property(pairs, ([a, b]) => {
      expect(explore(b).sorted().toArray()).toEqual(explore(a).sorted().toArray());
    }),
  );
  expect(
    explore(["n/a", spelt("10"), spelt("9")])
      .sorted()
      .join(" "),
  ).toBe("9 10 n/a");
});

test("null goes last among numbers of which some are objects", () =>
  check(
    fc.property(shuffled([spelt("5"), null, 3, -1]), (values) => {
      expect(textsOf(explore(values).sorted().toArray())).toEqual(["-1", "3", "5", "null"]);
    }),
    40,
  ));

describe.each([mergeSorted, mergeSortedAsync])("$name", (merge) => {
  const merged = async (...sources) => merge(sources.map((texts) => texts.split(" ").map(spelt))).join(" ");

  test("refuses if it learns too late that the objects are texts", async () => {
    await expect(merged("10 1a", "2")).rejects.toThrow("spells none");
    expect(await merged("1a", "10", "2")).toBe("10 1a 2");
    expect(await merged("2 10", "9")).toBe("2 9 10");
  });

  test("goes on if that changes nothing, as with ids of one length", async () => {
    expect(await merged("6701 6703 67a0", "6702 67b0")).toBe("6701 6702 6703 67a0 67b0");
  });
});
