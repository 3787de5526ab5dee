import { explore } from "iter-explorer";

/** Keyframes in order of time. Unlike a function they are data, and so can go into a cache key. */
export type Curve = readonly (readonly [ms: number, value: number])[];

export type Parameter = number | Curve;

/** A frozen copy. */
export function toCurve(parameter: Parameter): Curve {
  const points: Curve = typeof parameter === "number" ? [[0, parameter]] : parameter;
  const rising = explore(points)
    .map(([ms]) => ms)
    .windows(2)
    .every(([earlier, later]) => earlier! < later!);
  if (points.length === 0 || !rising || !points.flat().every(Number.isFinite)) {
    throw new RangeError("a parameter must be a finite number, or [ms, value] keyframes in order of time");
  }
  return Object.freeze(points.map(([ms, value]) => Object.freeze([ms, value] as const)));
}

/** Linear between keyframes, and constant outside them. */
export function valueAt(curve: Curve, ms: number): number {
  const next = curve.findIndex(([time]) => time > ms);
  if (next <= 0) return curve.at(next)![1];
  const [[start, from], [end, to]] = [curve[next - 1]!, curve[next]!];
  return from + ((to - from) * (ms - start)) / (end - start);
}
