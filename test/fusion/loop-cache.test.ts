import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { configure, explore, range } from "../../src";
import { tuning } from "../../src/fusion/configure";
import { CACHE_SIZE, loopCache } from "../../src/fusion/loop-cache";
import { StageLayer } from "../../src/layers/stage-layer";
import { probe } from "../support/probes";
import { testInTwoSizes } from "../support/sizes";
import { canGenerateCode, compiled, pipelineKinds, withTuning } from "../support/tiers";

const loops = () => pipelineKinds().filter((kind) => kind.loop);
const long = [...Array(tuning.heat + 5000).keys()];
const RealFunction = Function;

function watchCodeGeneration(construct = (_, args) => new RealFunction(...args)) {
  const attempts = vi.fn(construct);
  vi.stubGlobal("Function", new Proxy(RealFunction, { construct: attempts }));
  return attempts;
}

beforeEach(() => {
  loopCache.clear();
  configure({ codegen: true });
});
afterEach(() => vi.unstubAllGlobals());

test("a pipeline over a few elements compiles nothing, nor does a long one that ends early", () => {
  const attempts = watchCodeGeneration();
  expect(
    explore([1, 2, 3])
      .map((n) => n + 1)
      .sum(),
  ).toBe(9);
  expect(
    explore(long)
      .map((n) => n + 1)
      .take(3)
      .sum(),
  ).toBe(6);
  expect(attempts).not.toHaveBeenCalled();
});

test("an array that is known to be long is compiled near its start, and a shorter one not at all", () => {
  let seen = 0;
  const seenAtAttempt = [];
  watchCodeGeneration((_, args) => (seenAtAttempt.push(seen), new RealFunction(...args)));
  explore(long.slice(0, 50_000)).count();
  explore(long).forEach(() => seen++);
  expect(seenAtAttempt).toEqual([tuning.probe + tuning.stride]);
});

test.runIf(canGenerateCode)("the stages before a flatMap are in its loop", () => {
  const pulls = vi.spyOn(StageLayer.prototype, "pull");
  const pairs = explore(long.slice(0, 2000))
    .filter((n) => n > 1)
    .take(1000)
    .flatMap((n) => [n, n]);
  expect(compiled(() => pairs.count())).toBe(2000);
  expect(pulls.mock.calls.length).toBeLessThan(5);
  pulls.mockRestore();
});

test("long and hot pipelines get one loop each, where the host allows it", () => {
  expect(
    explore(long)
      .filter((n) => n < 3)
      .sum(),
  ).toBe(3);
  for (let i = 0; i < 200; i++)
    expect(
      range(2000)
        .map(() => i)
        .sum(),
    ).toBe(2000 * i);
  expect([...explore(long).map((n) => -n)]).toEqual(long.map((n) => -n));
  expect(loops()).toHaveLength(canGenerateCode ? 3 : 0);
  expect(tuning.codegen).toBe(canGenerateCode);
});

testInTwoSizes(
  (count) => `${count} different pipelines leave the cache bounded`,
  { small: 2 * CACHE_SIZE, full: 100_000, timeout: 60_000 },
  (count) => {
    withTuning({ heat: Infinity }, () => {
      for (let i = 0; i < count; i++) {
        let explorer = explore([1, 2]);
        for (let bit = 0; bit < 17; bit++)
          explorer = (i >> bit) & 1 ? explorer.map(Number) : explorer.filter(Boolean);
        explorer.count();
      }
    });
    expect([
      pipelineKinds().length > 0,
      pipelineKinds().length <= CACHE_SIZE,
      loopCache.size <= CACHE_SIZE,
    ]).toEqual([true, true, true]);
  },
);

test("bound and native functions, whose text is all alike, give right results", () => {
  const times = (factor, n) => factor * n;
  for (const fn of [
    times.bind(null, 2),
    times.bind(null, 3),
    Math.abs.bind(null),
    Math.sqrt,
    new Proxy(Math.sign, {}),
  ]) {
    expect(explore(long).map(fn).toArray()).toEqual(long.map(fn));
  }
});

test("no text of the user's enters generated code", () => {
  const attempts = watchCodeGeneration();
  const callback = Object.assign((n) => `secret${n}`, { toString: () => "secret" });
  expect(compiled(() => explore(["secret", "*/"]).map(callback).join("secret"))).toBe(
    "secretsecretsecretsecret*/",
  );
  expect(attempts).toHaveBeenCalledOnce();
  expect(attempts.mock.calls.at(-1)[1].join()).not.toContain("secret");
});

test("a host that forbids code generation is asked once", () => {
  const attempts = watchCodeGeneration(() => {
    throw new EvalError("forbidden");
  });
  expect([explore(long).count(), explore(long).sum()]).toEqual([long.length, long.reduce((a, b) => a + b)]);
  expect(attempts).toHaveBeenCalledOnce();
});

test.each([EvalError, TypeError, Error])(
  "the interpreter takes over if the host throws %o only later",
  (Refusal) => {
    expect(explore(long).count()).toBe(long.length);
    watchCodeGeneration(() => {
      throw new Refusal("forbidden from now on");
    });
    expect([explore(long).max(), [...explore(long).map(String)].length]).toEqual([long.at(-1), long.length]);
  },
);

test("codegen: false prevents the attempt", () => {
  const attempts = watchCodeGeneration();
  configure({ codegen: false });
  configure({});
  expect(explore(long).count()).toBe(long.length);
  expect(attempts).not.toHaveBeenCalled();
});

test("a terminal runs a chain of 50,000 stages without recursion", () => {
  let explorer = range(300);
  for (let i = 0; i < 50_000; i++) explorer = explorer.map((n) => n + 1);
  expect(explorer.last()).toBe(50_299);
});

test.runIf(canGenerateCode).each([
  ["short", [1, 2, 3]],
  ["long", long],
])("different callbacks get loops of their own, and the same text one (%s)", (_, data) => {
  const sumOf = (fn) => compiled(() => explore(data).map(fn).sum());
  const scaled = (factor) => (n) => n * factor;
  for (const fn of [(n) => n * 2, (n) => n * 3, (n) => n + 30, scaled(4), scaled(5)])
    expect([sumOf(fn), sumOf(fn)]).toEqual(Array(2).fill(data.reduce((sum, n) => sum + fn(n), 0)));
  expect(new Set(loops().map((kind) => kind.loop)).size).toBe(4);
});

test.runIf(canGenerateCode)(
  "a loop that does not compile is thrown with its source, and the source is closed",
  () => {
    watchCodeGeneration((_, args) => new RealFunction(...args.map((code) => code.replace("while", "whlie"))));
    const source = probe();
    expect(() => explore(source).take(long.length).count()).toThrow(
      /does not compile.*SyntaxError[^]*function loop/,
    );
    expect([tuning.codegen, source.closes]).toEqual([true, 1]);
  },
);
