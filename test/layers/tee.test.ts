import fc from "fast-check";
import { expect, test } from "vitest";
import { explore } from "../../src";
import { fail, probe } from "../support/probes";
import { check } from "../support/seeded";

test("branches read in any order see the same values, each pulled once", () => {
  const property = fc.property(fc.array(fc.nat(2)), (turns) => {
    const source = probe();
    const branches = explore(source).tee(3);
    const read = [0, 0, 0];
    for (const turn of turns) expect(branches[turn].next().value).toBe(read[turn]++);
    expect(source.pulls).toBe(Math.max(...read));
  });
  check(property);
});

test("the source is closed with the last branch", () => {
  const source = probe();
  const [a, b] = explore(source).tee();
  expect(() => a.forEach(fail(new Error("mine")))).toThrow("mine");
  expect(source.closes).toBe(0);
  expect([b.take(2).toArray(), source.closes]).toEqual([[0, 1], 1]);
});

test("each branch meets an upstream error at the same place", () => {
  const source = probe();
  for (const branch of explore(source)
    .tap((n) => n === 1 && fail(new Error("upstream"))())
    .tee()) {
    expect(branch.next().value).toBe(0);
    expect(() => branch.next()).toThrow("upstream");
    expect(source.closes).toBe(1);
  }
});
