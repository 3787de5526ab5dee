import _ from "lodash";
import { PassThrough, Readable } from "node:stream";
import pMap from "p-map";
import { describe, expect, test, vi } from "vitest";
import * as main from "../../src";
import * as async from "../../src/async";
import { EventLog } from "../../src/event-log";
import * as node from "../../src/node";

const { chainSearch, combinations, configure, cursor, explore, permutations, repeat, walk } = main;
const none = () => null;

/** Each calls `fn` with `value` and whatever else it passes, and gives the result. */
const CALLERS = {
  "Array.from": (value, fn) => Array.from([value], fn)[0],
  "an array's map": (value, fn) => [value].map(fn)[0],
  "lodash's mapValues": (value, fn) => _.mapValues({ key: value }, fn).key,
  "lodash's flow in an explorer's map": (value, fn) => explore([value]).map(_.flow(fn)).first(),
  "p-map": async (value, fn) => (await pMap([value], fn))[0],
  "Readable.map": async (value, fn) => (await Readable.from([value]).map(fn).toArray())[0],
  "an async map": (value, fn) => async.exploreAsync([value]).map(fn, { abortRunning: true }).first(),
};

const elements = (explorer) => explorer.toArray();
const texts = (log) => log.texts();
const bound = (name, log = new EventLog().event("a")) => log[name].bind(log);
const calledOnce = () => _.tap(vi.fn(), (mock) => mock());

/** What takes one value: how to get the function, that value, how to read the result, and what is read. */
const CALLBACKS = {
  explore: [() => explore, [1, 2], elements, [1, 2]],
  cursor: [() => cursor, [1, 2], elements, [1, 2]],
  chainSearch: [() => chainSearch, [1, 2], (search) => search.search(2).toArray(), [2]],
  configure: [() => configure, {}, (result) => result, undefined],
  fromText: [() => EventLog.fromText, "a\nb", texts, ["a", "b"]],
  fromMocks: [() => EventLog.fromMocks, { save: calledOnce() }, texts, ["save()"]],
  joinInto: [() => bound("joinInto", new EventLog()), new EventLog().event("b"), texts, ["b"]],
  captureConsole: [() => bound("captureConsole"), 7, (restore) => restore(), undefined],
  ended: [() => bound("ended"), 7, (result) => result, undefined],
  texts: [() => bound("texts"), 7, (result) => result, ["a"]],
  toJSON: [() => bound("toJSON"), 7, (result) => result, ["a"]],
  toString: [() => bound("toString"), 7, (result) => result, "a"],
  clear: [() => bound("clear"), "next", texts, []],
  write: [() => bound("write"), "b\n", (result) => result, true],
};

describe.each(Object.entries(CALLERS))("%s", (_, caller) => {
  test.each(Object.entries(CALLBACKS))("can be given %s", async (_, [getFunction, value, read, expected]) => {
    expect(read(await caller(value, getFunction()))).toEqual(expected);
  });
});

test("the second argument of a caller is used where a function has a parameter for it", async () => {
  expect(Array.from(["a", "b"], repeat).map(elements)).toEqual([[], ["b"]]);
  expect((await pMap([[1], [2]], combinations)).map(elements)).toEqual([[[]], [[2]]]);
  expect(Array.from([[1], [2]], permutations).map(elements)).toEqual([[[]], [[2]]]);
  expect(
    await Readable.from([[1], [2]])
      .flatMap(async.exploreAsync)
      .toArray(),
  ).toEqual([1, 2]);
});

test("explore serves as the children of a walk, and ended as what follows a promise", async () => {
  expect(walk([[], [[]]], explore).count()).toBe(4);
  const [log, output] = [new EventLog(), new PassThrough()];
  log.attach(output);
  output.end("a\n");
  await Promise.resolve("done").then(log.ended.bind(log));
  expect(log.texts()).toEqual(["a"]);
});

/** Every parameter of each function. Those that take any number of sources have no extra argument. */
const PARAMETERS = {
  explore: [[1]],
  cursor: [[1]],
  chainSearch: [[1]],
  range: [0, 1, 1],
  iterate: [0, none],
  unfold: [0, none],
  repeat: [0, 1],
  combinations: [[1], 1],
  permutations: [[1], 1],
  mergeSorted: [[[1]], undefined],
  walk: [0, none, {}],
  walkAll: [[0], none, {}],
  backtrack: [0, none, none, {}],
  foldTree: [0, none, none, {}],
  treeLines: [0, none, String, {}],
  topologicalSort: [[0], none, {}],
  topologicalLevels: [[0], none, {}],
  stronglyConnected: [[0], none, {}],
  shortestPaths: [0, none, none, {}],
  topologicalRun: [[0], none, none, {}],
  topologicalRunSettled: [[0], none, none, {}],
  configure: [{}],
  exploreAsync: [[1], {}],
  unfoldAsync: [0, none],
  mergeSortedAsync: [[[1]], undefined],
  linesOf: [["a"], {}],
  walkAsync: [0, none, {}],
  walkAllAsync: [[0], none, {}],
  foldTreeAsync: [0, none, none, {}],
  lines: ["README.md", {}],
  readLog: ["README.md", {}],
  followLog: ["README.md", {}],
  logStream: [new EventLog(), {}],
};
const OF_SOURCES = /^(concat|i?zip.*|product|merge)$/;
const functions = Object.entries({ ...main, ...async, ...node }).filter(
  ([name]) => /^[a-z]/.test(name) && !OF_SOURCES.test(name),
);

test.each(functions)("%s() ignores what follows its parameters", async (name, fn) => {
  async function outcomeOf(...extras) {
    const result = await fn(...PARAMETERS[name], ...extras);
    const outcome = (await result?.take?.(3).toArray()) ?? result?.size ?? result?.writable ?? result;
    await result?.close?.();
    return outcome;
  }
  const expected = await outcomeOf();
  for (const extras of [[0], ["key", {}], [{ signal: AbortSignal.abort() }]])
    expect(await outcomeOf(...extras)).toEqual(expected);
});
