import fc from "fast-check";
import { expect, test } from "vitest";
import { explore } from "../../src";
import { operators } from "../support/operators";
import { probe } from "../support/probes";
import { check } from "../support/seeded";
import { compiled, interpreted } from "../support/tiers";

// A sample of the kinds of stage and layer.
const NAMES = [
  "map",
  "filter",
  "take",
  "drop",
  "takeWhile",
  "takeThrough",
  "unique",
  "scan",
  "sorted",
  "flatMap",
];

/** Each gets the explorer and the elements that it should still have, and gives both as they are afterwards. */
const actions = {
  checkPoint(explorer, rest) {
    expect(explorer.checkPoint()).toBe(rest.length > 0);
    return [explorer, rest];
  },
  yield(explorer, rest) {
    if (rest.length > 0) expect(explorer.yield()).toBe(rest[0]);
    return [explorer, rest];
  },
  iterNext(explorer, rest) {
    if (rest.length > 0) explorer.iterNext();
    return [explorer, rest.slice(1)];
  },
  next(explorer, rest) {
    expect(explorer.next()).toEqual({ done: rest.length === 0, value: rest[0] });
    return actions.iterNext(explorer, rest);
  },
};
const extending = NAMES.map((name) => {
  const { fn, use, model } = operators[name];
  return { name, act: (explorer, rest) => [use(explorer, fn), model(rest, fn)] };
});
const reading = Object.entries(actions).map(([name, act]) => ({ name, act }));
const endings = {
  toArray: (e) => e.toArray(),
  spread: (e) => [...e],
  "reduce without a seed": (e, rest) =>
    rest.length > 0 ? [e.reduce((all, n) => [all, n].flat())].flat() : e.toArray(),
};

test("a pipeline that is read and extended in turns agrees with an array", () => {
  const steps = fc.array(fc.oneof(fc.constantFrom(...extending), fc.constantFrom(...reading)), {
    maxLength: 10,
  });
  const ways = fc.tuple(
    fc.constantFrom(interpreted, compiled),
    fc.constantFrom(...Object.values(endings)),
    fc.boolean(),
  );
  const property = fc.property(
    fc.array(fc.integer({ min: 1, max: 9 })),
    steps,
    ways,
    (data, all, [tier, end, isArray]) => {
      const source = probe(data);
      tier(() => {
        const [explorer, rest] = all.reduce(
          (state, { act }) => act(...state),
          [explore(isArray ? data : source), data],
        );
        expect(end(explorer, rest)).toEqual(rest);
      });
      expect(source.closes).toBe(isArray || source.ended ? 0 : 1);
    },
  );
  check(property, 2000);
});
