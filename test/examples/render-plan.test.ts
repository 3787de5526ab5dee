import fc from "fast-check";
import { anyOrder, call, EventLog } from "iter-explorer/event-log";
import { expect, onTestFinished, test, vi } from "vitest";
import { BufferProvider, buffers } from "../../docs/examples/render-plan/buffers";
import { checksumOf, FRAME_SIZE } from "../../docs/examples/render-plan/frame";
import { Builder, labelOf, sourcesOf } from "../../docs/examples/render-plan/network";
import { toCurve, valueAt } from "../../docs/examples/render-plan/parameter";
import { plan, ticks } from "../../docs/examples/render-plan/plan";
import { render } from "../../docs/examples/render-plan/render";
import { Service } from "../../docs/examples/render-plan/service";
import { check } from "../support/seeded";

const noise = (seed) => Builder.source("noise(F)", seed);
const gain = (input, level) => input.filter("gain(F)(F)", level);
const mix = (amount, first, ...others) => first.mix(`mix(F/${others.length + 1})(F)`, amount, ...others);
const diamond = mix(0.5, gain(noise(1), 0.5), mix(1, noise(1), noise(2))).build();

const recipes = fc.letrec((tie) => ({
  recipe: fc.oneof(
    { maxDepth: 3 },
    fc.record({ seed: fc.nat(2) }),
    fc.record({ peak: fc.nat(3), input: tie("recipe") }),
    fc.record({
      amount: fc.constantFrom(0.25, 1),
      inputs: fc.array(tie("recipe"), { minLength: 2, maxLength: 3 }),
    }),
  ),
})).recipe;

function build({ seed, peak, input, amount, inputs }) {
  if (inputs) return mix(amount, ...inputs.map(build));
  return input
    ? gain(build(input), [
        [0, 0],
        [160, peak],
      ])
    : noise(seed);
}

/** Plain loops and recursion, with no plan, cache or buffers. */
function direct({ seed, peak, input, amount, inputs }, frame) {
  if (input) return direct(input, frame).map((sample) => sample * ((peak * frame) / 4));
  const samples = new Uint8ClampedArray(FRAME_SIZE);
  if (inputs) {
    const all = inputs.map((each) => direct(each, frame));
    const mean = (i) => all.reduce((sum, each) => sum + each[i], 0) / all.length;
    return samples.map((_, i) => all[0][i] * (1 - amount) + mean(i) * amount);
  }
  let state = BigInt(seed * 65_599 + frame);
  const step = () => (state = (state * 1_664_525n + 1_013_904_223n) % 2n ** 32n);
  step();
  return samples.map(() => Number(step() >> 24n));
}

function watch(provider = new BufferProvider()) {
  const log = new EventLog("buffers");
  onTestFinished(buffers.replace(log.spy(provider)));
  return { log, provider };
}

function verifyAllReleased({ log, provider }) {
  for (const [name, life] of log.where(call(/./)).groupBy(({ args }) => args[0])) {
    life.verifyCall("announce").beforeCall("release").arg(name).notBefore(call(/./));
  }
  expect(provider.inUse).toBe(0);
}

test("frames equal a direct computation", () => {
  check(
    fc.property(recipes, (recipe) => {
      const frames = render(plan(build(recipe).build(), ticks(25))).take(3);
      const expected = [0, 1, 2].map((frame) => direct(recipe, frame));
      expect(frames.toArray()).toEqual(
        expected.map((samples) => ({ samples, checksum: checksumOf(samples) })),
      );
    }),
    40,
  );
});

test("the checksum is FNV-1a", () => {
  expect(checksumOf(new TextEncoder().encode("foobar"))).toBe(0xbf9cf968);
});

test("each job is due when its most urgent parent needs it", () => {
  check(
    fc.property(recipes, (recipe) => {
      const output = build(recipe).build();
      const due = new Map();
      (function demand(node, deadline) {
        if (node === output || node.name !== "gain")
          due.set(node.key, Math.min(deadline, due.get(node.key) ?? 99));
        for (const input of node.inputs) demand(input, deadline - node.operation.cost);
      })(output, 40);
      const jobs = plan(output, ticks(25).drop(1).take(1)).toArray();
      expect(jobs.map(({ deadline }) => deadline)).toEqual([...due.values()].sort((a, b) => a - b));
      for (const { node, deadline } of jobs) expect(deadline).toBe(due.get(node.key));
    }),
  );
});

test("the plan takes only the ticks it needs", () => {
  const seen = vi.fn();
  expect(plan(diamond, ticks(25).tap(seen)).take(8).count()).toBe(8);
  expect(seen).toHaveBeenCalledTimes(2);
});

test("prerequisites run first, shared nodes once, and every buffer is released", () => {
  const watched = watch();
  const { log } = watched;
  render(plan(diamond, ticks(25)))
    .take(2)
    .count();
  for (const frame of [0, 1]) {
    const on = (method, node) => call(method).arg(`${labelOf(node)}@${frame}`);
    for (const node of [diamond, ...diamond.inputs]) {
      log.verify(anyOrder(...node.inputs.map((input) => on("emit", input)))).before(on("lock", node));
      for (const input of node.inputs) log.verify(on("emit", node)).before(on("release", input));
    }
  }
  expect(log.count(call("lock"))).toBe(2 * 5);
  verifyAllReleased(watched);
});

test.each(["announce", "lock", "emit"])("every buffer is released wherever %s fails", (method) => {
  for (let failing = 1; failing <= 10; failing++) {
    const provider = new BufferProvider();
    let calls = 0;
    provider[method] = (name) => {
      if (++calls === failing) throw new Error("out of memory");
      return BufferProvider.prototype[method].call(provider, name);
    };
    const log = new EventLog();
    const restore = buffers.replace(log.spy(provider));
    expect(() => render(plan(diamond, ticks(25))).count()).toThrow("out of memory");
    restore();
    // A buffer whose announcement failed was never there.
    const lost = method === "announce" && log.verifyCall("announce").times(failing).entries.at(-1).args[0];
    verifyAllReleased({ log: log.where(({ args }) => args[0] !== lost), provider });
  }
});

test("a provider that lends one buffer twice is caught by the checksum", () => {
  const provider = new BufferProvider();
  const shared = new Uint8ClampedArray(FRAME_SIZE);
  provider.lock = (name) => (BufferProvider.prototype.lock.call(provider, name), shared);
  const watched = watch(provider);
  expect(() => render(plan(diamond, ticks(25))).first()).toThrow(/buffer noise:\w+@0 was overwritten/);
  verifyAllReleased(watched);
});

test("only the right transitions are allowed", () => {
  const steps = ["announce", "lock", "emit"];
  for (const done of [0, 1, 2, 3]) {
    for (const action of [...steps, "release"]) {
      const provider = new BufferProvider();
      for (const step of steps.slice(0, done)) provider[step]("b");
      const attempt = expect(() => provider[action]("b"));
      if (action === steps[done] || (action === "release" && done > 0)) attempt.not.toThrow();
      else attempt.toThrow(`cannot ${action} buffer b: it is`);
    }
  }
});

test("a service is made once, on first use, and can be replaced", () => {
  const create = vi.fn(() => ({}));
  const service = new Service(create);
  const standIn = {};
  const restore = service.replace(standIn);
  expect(service.get()).toBe(standIn);
  restore();
  expect(create).not.toHaveBeenCalled();
  expect(service.get()).toBe(service.get());
  expect(create).toHaveBeenCalledOnce();
});

test("keys are equal exactly for equal networks", () => {
  check(
    fc.property(recipes, recipes, (a, b) => {
      expect(build(a).build().key).toBe(build(a).build().key);
      expect(build(a).build().key === build(b).build().key).toBe(JSON.stringify(a) === JSON.stringify(b));
    }),
  );
  expect(Builder.source("noise(G)", 1).build().key).not.toBe(noise(1).build().key);
});

test("shared branches are entered once, in a network of 2⁴⁰ paths", () => {
  let top = mix(1, noise(1), noise(2));
  for (let i = 0; i < 40; i++) top = mix(1, top, top);
  expect(sourcesOf(top.build())).toEqual([noise(1).build(), noise(2).build()]);
  expect(plan(top.build(), ticks(25).take(1)).count()).toBe(43);
});

test("parameters are linear between keyframes, and the network cannot be changed", () => {
  const points = [
    [10, 1],
    [20, 3],
    [40, 2],
  ];
  expect([0, 10, 15, 30, 40, 99].map((ms) => valueAt(toCurve(points), ms))).toEqual([1, 1, 2, 2.5, 2, 2]);
  const node = gain(noise(1), points).build();
  points[0][1] = 7;
  expect(node.parameter[0]).toEqual([10, 1]);
  expect([node, node.inputs, node.operation, node.parameter[0]].every(Object.isFrozen)).toBe(true);
});

test.each([
  [() => noise(1).filter("gain(Sound)(F)", 1), "gain(Sound)(F): port 1 takes Sound, but noise gives F"],
  [() => noise(1).mix("mix(F/3)(F)", 1, noise(2)), "has 3 input ports, but got 2 inputs"],
  [() => noise(1).filter("noise(F)(F)", 1), "there is no filter called noise"],
  [() => Builder.source("noise(F/2)", 1), "exactly one output port"],
  [() => Builder.source("noise(F", 1), "at position 7"],
  [() => noise(NaN), "a parameter must be a finite number"],
  [
    () =>
      noise([
        [5, 0],
        [5, 1],
      ]),
    "in order of time",
  ],
])("bad wiring is refused: %#", (wire, problem) => {
  expect(wire).toThrow(problem);
});
