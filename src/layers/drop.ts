import { toCount } from "../core/arguments";
import { NONE } from "../core/gap";
import type { Step } from "./step";

export function drop<T>(count: number): Step<T, T, number> {
  const dropped = toCount("drop", count);
  return { name: "drop", decide: (value, index) => (index < dropped ? NONE : value) };
}
