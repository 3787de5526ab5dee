import { expect, test } from "vitest";
import { concat, explore, range } from "../../src";
import { probe } from "../support/probes";
import { SLOW } from "../support/sizes";

const MANY = 100_000;

test.each([
  ["appending", (all, i) => all.concat([i]), MANY - 1],
  ["prepending", (all, i) => concat([i], all), 0],
  ["appending after a look", (all, i) => (all.checkPoint(), all.concat([i])), MANY - 1],
])("%s in a loop does not deepen the stack", SLOW, (_, grow, last) => {
  const build = () => range(MANY).reduce(grow, concat());
  expect(build().last()).toBe(last);
  expect(build().first()).toBe(MANY - 1 - last);
  build().close();
});

test("works as a queue that grows while it is read", () => {
  let queue = explore([0]);
  const seen = [];
  for (let n; (n = queue.next().value) !== undefined; seen.push(n))
    if (n < MANY) queue = queue.concat([2 * n + 1], [2 * n + 2]);
  expect(seen).toEqual([...Array(2 * MANY + 1).keys()]);
});

test("closes the current source and those never reached, but not those that ended", () => {
  const sources = [probe([1]), probe(), probe()];
  concat(concat(sources[0], sources[1]), sources[2]).take(2).count();
  expect(sources.map((source) => source.closes)).toEqual([0, 1, 1]);
});
