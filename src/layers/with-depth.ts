import type { Layer } from "../core/layer";
import type { Step } from "./step";

export function withDepth<T>(source: Layer<T>): Step<T, [number, T]> {
  return { name: "withDepth", decide: (value) => [source.depthOfLast(), value] };
}
