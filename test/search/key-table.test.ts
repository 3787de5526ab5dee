import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { KeySet, KeyTable } from "../../src/search/key-table";
import { runModule } from "../support/child";
import { check } from "../support/seeded";
import { SLOW } from "../support/sizes";

const LIMITS = { method: "walk", depthLimit: 1e6, frontierLimit: 5e6 };
const odd = fc.constantFrom(-0, -1, 0.5, NaN, "1", 1n, 2 ** 30, 2 ** 32 + 1, undefined, null);
const keys = fc.tuple(fc.constantFrom(100, 400, 5000), fc.constantFrom(0, 1)).chain(([bound, weight]) =>
  fc.array(fc.oneof({ arbitrary: fc.nat(bound), weight: 30 }, { arbitrary: odd, weight }), {
    minLength: 50,
    maxLength: 600,
    size: "max",
  }),
);

test("a KeySet answers as a Set does", () =>
  check(
    fc.property(keys, (all) => {
      const [ours, theirs] = [new KeySet(LIMITS), new Set()];
      expect(all.map((key) => ours.add(key))).toEqual(all.map((key) => theirs.size < theirs.add(key).size));
    }),
    150,
  ));

test("a KeyTable answers as a Map does", () =>
  check(
    fc.property(keys, (all) => {
      const [ours, theirs] = [new KeyTable(LIMITS), new Map()];
      all.forEach((key, i) => {
        const isNew = !theirs.has(key);
        if (i % 7 === 0) return void (ours.delete(key), theirs.delete(key));
        ours[isNew ? "add" : "replace"](key, i);
        theirs.set(key, i);
      });
      expect(all.map((key) => ours.get(key))).toEqual(all.map((key) => theirs.get(key)));
    }),
    150,
  ));

describe.each(["n", "3 * n", "n * 1000", "-n", "n + 0.5", "n + 2 ** 40", "(n * 7919) % 200000 * 50"])(
  "keys such as %s",
  (key) => {
    test("take no more memory than the same keys in a Map", SLOW, async () => {
      const code = `
      import { walk } from "iter-explorer";
      const used = () => (gc(), process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers);
      const below = (n) => [2 * n + 1, 2 * n + 2].filter((m) => m < 200_000);
      const key = (n) => ${key};
      const growth = (fill) => { const before = used(); const kept = fill(); return [used() - before, kept][0]; };
      const walked = () => { const visits = walk(0, below, { key }); visits.borrow().take(199_999).count(); return visits; };
      console.log(growth(walked) / growth(() => new Map(Array.from({ length: 200_000 }, (_, n) => [key(n), n]))));`;
      expect(Number(await runModule(code, ["--expose-gc"]))).toBeLessThan(1);
    });
  },
);
