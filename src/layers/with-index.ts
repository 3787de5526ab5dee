import type { Operator } from "./stage";

export function withIndex<T>(): Operator<T, [number, T], number> {
  return { name: "withIndex", decide: (value, index) => [index, value] };
}
