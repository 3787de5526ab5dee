import type { Layer } from "../core/layer";
import type { Operator } from "./stage";

export function withDepth<T>(source: Layer<T>): Operator<T, [number, T]> {
  return { name: "withDepth", decide: (value) => [source.depthOfLast(), value] };
}
