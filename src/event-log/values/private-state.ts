// The language has no way to ask whether an object has private fields, so the source text of its class decides.
import { sourceOf } from "./kinds";

/** A `#name`, the helpers that compilers lower it to, or a WeakMap keyed by the instance. */
const PRIVATE_STATE = /\.#[\p{L}_$]|[\s;{}]#[\p{L}\d_$]+\s*[=;}]|[pP]rivate(?:Add|Field)|\.set\(this\b/u;

export function hasPrivateState(constructor: unknown): boolean {
  return PRIVATE_STATE.test(sourceOf(constructor));
}
