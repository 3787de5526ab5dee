import { checkNumber } from "../../core/arguments";
import type { Key } from "./keys";
import {
  type Conditions,
  keyOf,
  type Move,
  NO_CONDITIONS,
  type PatternStep,
  type Test,
  type Timing,
} from "./steps";

// What each method of a chain does to its last step, and which combinations have no meaning.

export type Edit = (step: PatternStep) => Partial<PatternStep>;

export function refined(test: Test): Edit {
  return ({ members }) => ({
    members: members.map((member) => ({
      ...member,
      label: member.label + test.label,
      tests: [...member.tests, test],
    })),
  });
}

export function repeated(count: number): Edit {
  return ({ times, lastAbsences, ending }) => {
    if (times !== undefined)
      throw new TypeError(`times(count): this step has times(${times}) already. Use one call.`);
    return {
      times: count,
      eachAbsences: lastAbsences,
      lastAbsences: [],
      ending: ending && { ...ending, ofEach: true },
    };
  };
}

/** Written after `returns` or `throws`, a condition is about the way from the call to its outcome. */
export function conditioned(edit: (conditions: Conditions) => Partial<Conditions>): Edit {
  return (step) => {
    const { ending } = step;
    return ending ? { ending: { ...ending, ...edit(ending) } } : edit(step);
  };
}

export function timed(method: "within" | "notWithin", ms: number, isFirstStep: boolean): Edit {
  checkNumber(
    method,
    "ms",
    ms,
    "a finite, non-negative number of milliseconds",
    (n) => n >= 0 && n < Infinity,
  );
  const narrow = ({ above, atMost }: Timing = { above: -Infinity, atMost: Infinity }): Timing => {
    const timing =
      method === "within" ? { above, atMost: Math.min(atMost, ms) } : { above: Math.max(above, ms), atMost };
    if (timing.above < timing.atMost) return timing;
    throw new RangeError(
      `${method}(ms): no time is more than ${timing.above} ms and at most ${timing.atMost} ms.`,
    );
  };
  return (step) => {
    if (isFirstStep && !step.ending && (step.times ?? 1) === 1) {
      throw new TypeError(
        `${method}(ms): there is no step before this one to measure from. Write it after before(…), returns() or times(n).`,
      );
    }
    return conditioned(({ timing }) => ({ timing: narrow(timing) }))(step);
  };
}

export function ended(method: string, test: Test): Edit {
  return ({ members, anyOrder, ending }) => {
    if (ending || members.some((member) => member.ending))
      throw new TypeError(
        `${method}(): this step says already how its call ended. Use one of returns and throws.`,
      );
    const stranger = members.find(({ tests }) => tests[0].picksNoCall);
    if (stranger)
      throw new TypeError(`${method}(): ${stranger.label} is not a call. Write it after call(name).`);
    if (!anyOrder) return { ending: { ...NO_CONDITIONS, test, ofEach: false } };
    return {
      members: members.map((member) => ({ ...member, label: member.label + test.label, ending: test })),
    };
  };
}

export function checkOneKey(method: string, steps: readonly PatternStep[], key: Key | undefined): void {
  const known = keyOf(steps);
  if (!known || !key || known.label === key.label) return;
  throw new TypeError(
    `${method}(): the chain has same(${known.label}) already. For two keys, pass a function that gives both in an array.`,
  );
}

export function checkMove(method: string, step: PatternStep & Move): void {
  if (step.anyOrder && (step.direction < 0 || step.reach === "adjacent")) {
    throw new TypeError(
      `${method}(matcher): anyOrder only looks forward, at any distance. Use before(anyOrder(…)).`,
    );
  }
  // From an outcome, looking back would find the same call again.
  if (step.direction < 0 && step.ending?.ofEach && step.times! > 1) {
    throw new TypeError(
      `${method}(): repeated calls with their outcomes can only be followed forward. Use before(…).`,
    );
  }
}
