import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { explore } from "../../src";
import { exploreAsync } from "../../src/async";
import { check } from "../support/seeded";

const numbers = fc.oneof(
  fc.integer({ min: -3, max: 3 }),
  fc.constantFrom(-0, 0.5, Infinity, -Infinity),
  fc.integer(),
);
const texts = fc.oneof(
  fc.constantFrom("", "10", "9", "a", "B", "é", "\u{1F600}", "\uFFFF"),
  fc.string({ maxLength: 2 }),
);
const dates = fc.nat(5).map((time) => new Date(time));
/** A column may have one key that has no place, at which a sort cannot go by numbers. */
const columns = fc.constantFrom(numbers, texts, dates, fc.option(numbers, { nil: undefined, freq: 200 }));

/** Long and short, since the two are sorted by different code. */
const tables = fc
  .tuple(fc.array(columns, { minLength: 1, maxLength: 3 }), fc.constantFrom(0, 5, 130, 257))
  .chain(([kinds, length]) =>
    fc.record({
      keys: fc.array(fc.tuple(...kinds), { minLength: length, maxLength: length }),
      descending: fc.tuple(...kinds.map(() => fc.boolean())),
    }),
  );

function compareItems(a, b, isDescending) {
  if (a === undefined || b === undefined) return (a === undefined) - (b === undefined);
  return (a < b ? -1 : a > b ? 1 : 0) * (isDescending ? -1 : 1);
}

const byToSorted = (keys, descending) =>
  [...keys.keys()].toSorted((a, b) =>
    descending.reduce((order, each, i) => order || compareItems(keys[a][i], keys[b][i], each), 0),
  );

describe.each([
  ["sync", explore],
  ["async", exploreAsync],
])("%s sortedBy", (_, start) => {
  test("agrees with toSorted, ties included, in each direction for each item", async () => {
    const property = fc.asyncProperty(
      tables,
      fc.constantFrom(Infinity, 3, 50),
      async ({ keys, descending }, count) => {
        const sort = (key, options) => start(keys.keys()).sortedBy(key, options).take(count).toArray();
        const [first] = descending;
        const expected = (directions) => byToSorted(keys, directions).slice(0, count);
        expect(await sort((i) => keys[i], { descending })).toEqual(expected(descending));
        expect(await sort((i) => keys[i], { descending: first })).toEqual(
          expected(descending.map(() => first)),
        );
        expect(await sort((i) => keys[i][0], { descending: first })).toEqual(expected([first]));
      },
    );
    await check(property, 150);
  });

  test("refuses mixed kinds in a long input too", async () => {
    const values = Array.from({ length: 300 }, (_, i) => (i === 151 ? "n/a" : -i));
    for (const key of [(value) => value, (value) => [0, value]])
      await expect(async () => start(values).sortedBy(key).toArray()).rejects.toThrow("different kinds");
  });

  test.each([(n) => n, (n) => [n], (n) => [n, n, n], String])(
    "two directions do not fit the key %s",
    async (key) => {
      for (const length of [2, 300]) {
        const sort = async () =>
          start(Array.from({ length }, (_, i) => 500 - i))
            .sortedBy(key, { descending: [true, false] })
            .toArray();
        await expect(sort).rejects.toThrow("one for each item of descending");
      }
    },
  );

  test("a missing key goes last, whatever the directions", async () => {
    const keys = [undefined, [1], null, [2]];
    expect(
      await start(keys)
        .sortedBy((key) => key, { descending: [true] })
        .toArray(),
    ).toEqual([[2], [1], undefined, null]);
  });

  test.each([
    [["desc"], 'descending[0] must be a boolean, got "desc"'],
    [[true, undefined], "descending[1] must be a boolean, got undefined"],
    ["yes", "descending must be a boolean, or an array of them"],
  ])("descending: %j is refused", (descending, message) => {
    expect(() => start([]).sortedBy(String, { descending })).toThrow(message);
  });

  test("a key of another length than the directions is told its length", async () => {
    const sort = async () =>
      start([1, 2])
        .sortedBy((n) => [n, n], { descending: [true] })
        .toArray();
    await expect(sort).rejects.toThrow(/must be an array of 1, .* got an array of 2$/);
  });
});
