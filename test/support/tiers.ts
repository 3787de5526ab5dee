import { tuning } from "../../src/fusion/configure";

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

/** Switches to a compiled loop after `after` elements. */
export const compiled = (action, after = 1) =>
  withTuning({ codegen: true, probe: after, stride: after, heat: 0 }, action);
