import fc from "fast-check";
import { getEventListeners } from "node:events";
import { expect, test, vi } from "vitest";
import { exploreAsync, merge, mergeSortedAsync, zipAsync } from "../../src/async";
import { forbidUnhandledRejections } from "../support/leaks";
import { operators, tableFor } from "../support/operators";
import { check } from "../support/seeded";

forbidUnhandledRejections();

/** Steps give tuples, groups and more. Made into a digit again, any step can follow any other. */
const toDigit = (value) =>
  [...JSON.stringify(value)].reduce((sum, c) => (sum * 7 + c.charCodeAt(0)) % 11, 0) % 10;
const all = (array) => array;

/** One run: the sources that it opens, the calls that it makes, and the fault that it meets. */
class World {
  sources = [];
  lenders = [];
  running = new Set();
  controller = new AbortController();
  shutdown = new AbortController();
  events = 0;
  isOver = false;
  complaints = [];

  constructor(scheduler, fault) {
    Object.assign(this, { scheduler, fault });
  }

  /** A call or read starts, and settles when the scheduler says so. */
  async event(what, mayFail = true) {
    // A lender is not over, and finishes the read that its borrower began.
    if (this.isOver && this.lenders.length === 0) this.complaints.push(`${what} after the end`);
    const isDue = this.events++ === this.fault.at;
    await this.scheduler.schedule(Promise.resolve());
    if (isDue && this.fault.kind === "abort") this.abort();
    if (isDue && this.fault.kind === "shutdown") this.shutdown.abort();
    if (isDue && this.fault.kind === "failure" && mayFail) throw "fault";
  }

  abort() {
    // Nobody listens once the member of a merge that had the signal has ended.
    const isHeard = getEventListeners(this.controller.signal, "abort").length > 0;
    this.controller.abort("fault");
    this.isOver ||= isHeard;
  }

  /** The pipeline has settled. Only the calls of a lender may go on undisturbed. */
  end() {
    this.isOver = true;
    for (const { signal, awaitRunning } of this.lenders.length === 0 ? this.running : []) {
      if (signal && !signal.aborted) this.complaints.push("a call that was not told to stop");
      if (signal && awaitRunning) this.complaints.push("a call that was not waited for");
    }
  }

  /** `group` counts what is under way, of which there may be `group.most`. */
  enter(group, what) {
    if (++group.now > group.most) this.complaints.push(`${group.now} ${what} at once`);
  }

  callback(fn, { concurrency = 1, abortRunning = false, awaitRunning = false } = {}, mayFail = true) {
    const calls = { now: 0, most: concurrency };
    return async (...args) => {
      const call = { signal: abortRunning ? args.pop() : undefined, awaitRunning };
      this.enter(calls, "calls");
      this.running.add(call);
      await this.event("a call", mayFail).finally(() => (calls.now--, this.running.delete(call)));
      return fn(...args);
    };
  }

  source(values, open = { now: 0, most: 1 }) {
    const state = { closes: 0, hasEnded: false };
    const rest = [...values];
    this.sources.push(state);
    this.enter(open, "sources");
    const end = () => {
      if (!state.hasEnded && state.closes === 0) open.now--;
      state.hasEnded = true;
    };
    const iterator = {
      [Symbol.asyncIterator]: () => iterator,
      next: async () => {
        if (state.hasEnded || state.closes > 0) this.complaints.push("a read of a finished source");
        await this.event("a read").catch((error) => (end(), Promise.reject(error)));
        if (rest.length > 0) return { done: false, value: rest.shift() };
        end();
        return { done: true };
      },
      return: async () => {
        state.closes++;
        await this.scheduler.schedule(Promise.resolve());
        open.now--;
        return { done: true };
      },
    };
    return iterator;
  }
}

function fromTable([name, { fn, use, model, lends, catches }]) {
  function apply(e, world) {
    // The model knows no depths, and a `flatMap` forgets them.
    if (name === "withDepth") return use(e.flatMap((n) => [n]));
    if (lends) world.lenders.push(e);
    // `IterableDecorator` does not await.
    return name === "layer"
      ? e.layer((source) => ({ ...source }))
      : use(e, fn && world.callback(fn, {}, !catches));
  }
  return { name, apply, model: (array) => model(array, fn) };
}

function concurrent(name, options) {
  const { fn, model, catches } = operators[name];
  return {
    name: `${name} ${JSON.stringify(options)}`,
    apply: (e, world) => e[name](world.callback(fn, options, !catches), options),
    model: (array) => model(array, fn),
  };
}

function innerSources(options, count) {
  return {
    name: `flatMap of sources, take ${count}, ${JSON.stringify(options)}`,
    apply(e, world) {
      const open = { now: 0, most: options.concurrency };
      return e.flatMap((n) => exploreAsync(world.source([n, n + 1], open)).take(count), options);
    },
    model: (array) => array.flatMap((n) => [n, n + 1].slice(0, count)),
  };
}

const others = [
  { name: "merge", apply: (e, world) => merge(e, world.source([])), model: all },
  { name: "mergeSortedAsync", apply: (e, world) => mergeSortedAsync([world.source([]), e]), model: all },
  {
    name: "zipAsync",
    apply: (e, world) => zipAsync(e, world.source([7, 8, 9])),
    model: (array) => array.slice(0, 3).map((n, i) => [n, 7 + i]),
  },
  { name: "concat", apply: (e, world) => e.concat(world.source([4])), model: (array) => [...array, 4] },
  { name: "both of a tee", apply: (e) => zipAsync(...e.tee()), model: (array) => array.map((n) => [n, n]) },
  {
    name: "a tee with maxLag",
    apply: (e) => zipAsync(...e.tee(2, { maxLag: 1 })),
    model: (array) => array.map((n) => [n, n]),
  },
  { name: "takeUntil", apply: (e, world) => e.takeUntil(world.shutdown.signal), model: all },
  { name: "an endless buffer", apply: (e) => e.buffer(Infinity), model: all },
  {
    name: "timed batches",
    apply: (e) => e.batches({ size: 3, maxWaitMs: 1e6 }),
    model: operators.batches.model,
  },
];

function concurrentSteps(ordered) {
  const plain = fc.record(
    {
      concurrency: fc.integer({ min: 1, max: 4 }),
      ordered: fc.constant(ordered),
      awaitRunning: fc.boolean(),
      abortRunning: fc.boolean(),
    },
    { noNullPrototype: true },
  );
  const groups = fc.record({
    group: fc.constantFrom(
      (n) => n % 2,
      (n) => (n < 6 ? "low" : undefined),
      async (n) => n % 3,
    ),
    groupConcurrency: fc.integer({ min: 1, max: 2 }),
    maxWaiting: fc.constantFrom(0, 2, undefined),
  });
  const options = fc
    .tuple(plain, fc.option(groups, { freq: 2 }))
    .map(([some, more]) => ({ ...some, ...more }));
  return fc.oneof(
    fc
      .tuple(fc.constantFrom("map", "mapSettled", "filter", "tap", "flatMap"), options)
      .map((args) => concurrent(...args)),
    fc.tuple(options, fc.nat(3)).map((args) => innerSources(...args)),
  );
}

/** A buffer lends its room only to a stage right before it. */
const buffered = fc.tuple(concurrentSteps(true), fc.constantFrom(1, 3, Infinity)).map(([step, size]) => ({
  ...step,
  name: `${step.name}, buffer ${size}`,
  apply: (e, world) => step.apply(e, world).buffer(size),
}));

const steps = fc.oneof(
  { weight: 1, arbitrary: buffered },
  { weight: 4, arbitrary: fc.constantFrom(...tableFor("async").map(fromTable)) },
  { weight: 1, arbitrary: fc.constantFrom(...others) },
  { weight: 2, arbitrary: concurrentSteps(true) },
);
const faults = fc.record({ kind: fc.constantFrom("none", "failure", "abort", "exit"), at: fc.nat(25) });

const consumers = {
  async "for await"(explorer, limit, delivered) {
    for await (const value of explorer) if (delivered.push(value) >= limit) break;
  },
  terminal: (explorer, limit, delivered) => explorer.some((value) => delivered.push(value) >= limit),
};

test("a random pipeline loses nothing and leaves nothing, however it settles and ends", async () => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  const property = fc.asyncProperty(
    fc.scheduler(),
    fc.array(fc.nat(9), { maxLength: 8 }),
    fc.array(steps, { maxLength: 4 }),
    fc.option(concurrentSteps(false), { freq: 2 }),
    faults,
    fc.constantFrom(...Object.keys(consumers)),
    async (scheduler, input, ordered, unordered, fault, consumer) => {
      const world = new World(scheduler, fault);
      const { signal } = world.controller;
      const pipeline = unordered ? [...ordered, unordered] : ordered;
      const start = exploreAsync(world.source(input), { signal });
      const built = pipeline.reduce((e, step) => step.apply(e, world).map(toDigit), start);
      const expected = pipeline.reduce((array, step) => step.model(array).map(toDigit), input);
      const limit = fault.kind === "exit" ? 1 + (fault.at % 5) : Infinity;
      const delivered = [];

      const run = consumers[consumer](built, limit, delivered)
        .then(() => "done", all)
        .finally(() => world.end());
      const outcome = await scheduler.waitFor(run);
      await scheduler.waitFor(Promise.allSettled(world.lenders.map((lender) => lender.close())));
      await scheduler.waitIdle();

      expect(["failure", "abort"].includes(fault.kind) ? ["done", "fault"] : ["done"]).toContain(outcome);
      if (outcome === "done") expect(delivered).toHaveLength(Math.min(limit, expected.length));
      if (unordered) expect(delivered.filter((n) => !takeOut(expected, n))).toEqual([]);
      else expect(delivered).toEqual(expected.slice(0, delivered.length));
      expect(world.complaints).toEqual([]);
      expect(world.sources.filter(({ closes, hasEnded }) => closes > 1 || !(closes || hasEnded))).toEqual([]);
      expect([vi.getTimerCount(), getEventListeners(signal, "abort")]).toEqual([0, []]);
      expect(getEventListeners(world.shutdown.signal, "abort")).toEqual([]);
    },
  );
  await check(property, 2000).finally(() => vi.useRealTimers());
});

test("each branch of a tee gets all or the failure, after any concurrent stage, at any pace", async () => {
  const property = fc.asyncProperty(
    fc.scheduler(),
    fc.array(fc.nat(9), { maxLength: 8 }),
    fc.oneof(concurrentSteps(true), buffered),
    fc.record({ kind: fc.constantFrom("none", "failure", "failure", "abort"), at: fc.nat(25) }),
    fc.constantFrom(1, 2, Infinity),
    fc.array(fc.constantFrom("toArray", "slow", "take"), { minLength: 2, maxLength: 3 }),
    async (scheduler, input, step, fault, maxLag, readers) => {
      const world = new World(scheduler, fault);
      const start = exploreAsync(world.source(input), { signal: world.controller.signal });
      const branches = step.apply(start, world).tee(readers.length, { maxLag });
      const runs = branches.map((branch, i) => {
        if (readers[i] === "toArray") return branch.toArray();
        return branch
          .tap(() => scheduler.schedule(Promise.resolve()))
          .take(readers[i] === "take" ? 2 : Infinity)
          .toArray();
      });
      const outcomes = await scheduler.waitFor(Promise.all(runs.map((run) => run.catch(all))));
      await scheduler.waitIdle();

      outcomes.forEach((outcome, i) => {
        const whole = step.model(input).slice(0, readers[i] === "take" ? 2 : Infinity);
        expect(outcome).toBeOneOf(fault.kind === "none" ? [whole] : [whole, "fault"]);
      });
      expect(world.complaints.filter((complaint) => !complaint.endsWith("after the end"))).toEqual([]);
      expect(world.sources.filter(({ closes, hasEnded }) => closes > 1 || !(closes || hasEnded))).toEqual([]);
    },
  );
  await check(property, 1000);
});

test("after takeUntil on a source from a function, a random pipeline gives all that comes of what has passed", async () => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  const property = fc.asyncProperty(
    fc.scheduler(),
    fc.array(fc.nat(9), { maxLength: 8 }),
    fc.array(
      steps.filter(({ name }) => name !== "takeUntil"),
      { maxLength: 3 },
    ),
    fc.record({ kind: fc.constantFrom("shutdown", "shutdown", "failure", "abort"), at: fc.nat(15) }),
    async (scheduler, input, pipeline, fault) => {
      const [world, passed, signals] = [new World(scheduler, fault), [], []];
      const open = (signal) => (signals.push(signal), world.source(input));
      const start = exploreAsync(open, { signal: world.controller.signal }).takeUntil(world.shutdown.signal);
      const built = pipeline.reduce(
        (e, step) => step.apply(e, world).map(toDigit),
        start.tap((n) => passed.push(n)),
      );

      const outcome = await scheduler.waitFor(built.toArray().catch(all));
      await scheduler.waitFor(Promise.allSettled(world.lenders.map((lender) => lender.close())));
      await scheduler.waitIdle();

      const expected = pipeline.reduce((array, step) => step.model(array).map(toDigit), passed);
      expect(outcome).toBeOneOf(fault.kind === "shutdown" ? [expected] : [expected, "fault"]);
      expect(world.complaints.filter((complaint) => !complaint.endsWith("after the end"))).toEqual([]);
      expect(world.sources.filter(({ closes, hasEnded }) => closes > 1 || !(closes || hasEnded))).toEqual([]);
      if (passed.length < input.length) expect(signals.filter(({ aborted }) => !aborted)).toEqual([]);
      expect([vi.getTimerCount(), getEventListeners(world.shutdown.signal, "abort")]).toEqual([0, []]);
    },
  );
  await check(property, 1000).finally(() => vi.useRealTimers());
});

function takeOut(array, value) {
  return array.includes(value) && array.splice(array.indexOf(value), 1);
}

test("catchError gives what came before a failure, closes that, and goes on with its own source", async () => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  const property = fc.asyncProperty(
    fc.scheduler(),
    fc.array(fc.nat(9), { maxLength: 8 }),
    fc.array(steps, { maxLength: 3 }),
    fc.record({ kind: fc.constantFrom("failure", "failure", "abort"), at: fc.nat(15) }),
    async (scheduler, input, pipeline, fault) => {
      const world = new World(scheduler, fault);
      const { signal } = world.controller;
      const start = exploreAsync(world.source(input));
      const built = exploreAsync(
        pipeline.reduce((e, step) => step.apply(e, world).map(toDigit), start),
        { signal },
      );
      const expected = pipeline.reduce((array, step) => step.model(array).map(toDigit), input);
      const isOpen = ({ closes, hasEnded }) => !(closes || hasEnded);
      function recover(error) {
        if (world.lenders.length === 0 && world.sources.some(isOpen)) world.complaints.push("an open source");
        return [error];
      }

      const outcome = await scheduler.waitFor(built.catchError(recover).toArray().catch(all));
      await scheduler.waitFor(Promise.allSettled(world.lenders.map((lender) => lender.close())));
      await scheduler.waitIdle();

      if (outcome === "fault") expect(fault.kind).toBe("abort");
      else if (outcome.at(-1) !== "fault") expect(outcome).toEqual(expected);
      else
        expect([fault.kind, outcome]).toEqual([
          "failure",
          [...expected.slice(0, outcome.length - 1), "fault"],
        ]);
      expect(world.complaints.filter((complaint) => !complaint.endsWith("after the end"))).toEqual([]);
      expect(world.sources.filter((source) => source.closes > 1 || isOpen(source))).toEqual([]);
      expect([vi.getTimerCount(), getEventListeners(signal, "abort")]).toEqual([0, []]);
    },
  );
  await check(property, 1000).finally(() => vi.useRealTimers());
});
