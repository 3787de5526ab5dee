import fc from "fast-check";
import { expect, test } from "vitest";
import { explore, izip, range, zip, zipLongest, zipStrict } from "../../src";
import { below, CountDown, probe, withCode } from "../support/probes";
import { check } from "../support/seeded";

test("the zips agree with arrays", () => {
  const property = fc.property(
    fc.array(fc.array(fc.option(fc.nat(), { nil: undefined }), { maxLength: 3 }), {
      minLength: 1,
      maxLength: 3,
    }),
    (arrays) => {
      const lengths = arrays.map((array) => array.length);
      const rows = (length) => Array.from({ length }, (_, i) => arrays.map((array) => array[i]));
      expect(zip(...arrays).toArray()).toEqual(rows(Math.min(...lengths)));
      expect(zipLongest(...arrays).toArray()).toEqual(rows(Math.max(...lengths)));
      if (new Set(lengths).size === 1) expect(zipStrict(...arrays).toArray()).toEqual(rows(lengths[0]));
      else expect(() => zipStrict(...arrays).toArray()).toThrow(withCode("ITER_LENGTH_MISMATCH"));
    },
  );
  check(property);
  expect(zip().toArray()).toEqual([]);
});

test("when one member ends the others are closed, and those after it not pulled", () => {
  const [before, after, strict] = [probe(), probe(), probe()];
  expect([...zip(before, [1], after)]).toHaveLength(1);
  expect([before.pulls, before.closes, after.pulls, after.closes]).toEqual([2, 1, 1, 1]);
  expect(() => [...zipStrict(strict, [1])]).toThrow("source 2 ended before source 1");
  expect(strict.closes).toBe(1);
});

test("expansion opens the members that can, leaves the others, and reports the greatest depth", () => {
  const zipped = izip(explore([3, 7]).expand(below), new CountDown(2));
  zipped.yield().fill("spoilt");
  zipped.expandChildren();
  expect([zipped.depth(), zipped.yield()]).toEqual([1, [0, 2, 1]]);
  zipped.iterNext();
  expect([zipped.depth(), zipped.yield()]).toEqual([1, [1, 1, 1]]);
  expect(() => zip([1], range(1)).expandChildren()).toThrow(withCode("ITER_NOT_EXPANDABLE"));
});

test("with expandOnIteration all members move at the step", () => {
  const zipped = izip(explore([3]).expand(below).expandOnIteration());
  zipped.expandChildren();
  expect(zipped.join(" ")).toBe("0,3 1,2 2,1");
});

test("zipLongest moves on when only an exhausted member could expand", () => {
  expect(
    zipLongest(explore([2]).expand(below), "ab")
      .expandAll()
      .join(" "),
  ).toBe("2,a 1,a ,a ,b");
});
