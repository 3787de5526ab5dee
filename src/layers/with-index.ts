import type { Step } from "./step";

export function withIndex<T>(): Step<T, [number, T], number> {
  return { name: "withIndex", decide: (value, index) => [index, value] };
}
