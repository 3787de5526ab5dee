import { expect } from "vitest";
import { tuning } from "../../src/fusion/configure";
import { loopCache } from "../../src/fusion/loop-cache";
import { byProtocol } from "./probes";

export const canGenerateCode = !process.execArgv.includes("--disallow-code-generation-from-strings");

export function withTuning(settings, action) {
  const saved = { ...tuning };
  Object.assign(tuning, settings);
  try {
    return action();
  } finally {
    Object.assign(tuning, saved);
  }
}

export const interpreted = (action) => withTuning({ codegen: false, probe: 2, stride: 3 }, action);

/** Switches to a compiled loop after `after` elements, unless an earlier run has left one. */
export const compiled = (action, after = 1) =>
  withTuning({ codegen: true, probe: after, stride: after, heat: 0 }, action);

/** Every way to read an explorer to its end. */
export const readers = {
  interpreted: (e) => interpreted(() => e.toArray()),
  compiled: (e) => compiled(() => e.toArray()),
  iterated: (e) => [...e],
  "iterated, compiled": (e) => compiled(() => [...e]),
  protocol: byProtocol,
};

/** Every kind of pipeline in the cache. */
export function pipelineKinds(shape = loopCache.root) {
  return [
    ...(shape.kinds?.values() ?? []),
    ...[...(shape.longer?.values() ?? [])].flatMap((each) => pipelineKinds(each)),
  ];
}

/** Runs `action` twice, and asserts that the second time it ran a compiled loop. Gives both results. */
export function twiceCompiled(action) {
  loopCache.clear();
  const first = compiled(action);
  let calls = 0;
  for (const kind of pipelineKinds()) {
    const { loop } = kind;
    kind.loop &&= (...args) => {
      calls++;
      return loop(...args);
    };
  }
  const second = compiled(action);
  expect(calls > 0, "a compiled loop ran").toBe(canGenerateCode);
  return [first, second];
}
