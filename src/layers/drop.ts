import { toCount } from "../core/arguments";
import { NONE } from "../core/gap";
import type { Operator } from "./stage";

export function drop<T>(count: number): Operator<T, T, number> {
  const dropped = toCount("drop", count);
  return { name: "drop", decide: (value, index) => (index < dropped ? NONE : value) };
}
