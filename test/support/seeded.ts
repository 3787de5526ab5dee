import fc from "fast-check";

/** Checks a property with a fixed seed. `RUNS=50` in the environment runs fifty times as many cases. */
export function check(property, numRuns = 500) {
  return fc.assert(property, { seed: 20261220, numRuns: numRuns * Number(process.env.RUNS ?? 1) });
}
