import type { TreeRecord, Value } from "./record";

/** One step of a diff. Within a scope, the verbs work off the old children in order, and build the new ones. */
export type Verb =
  /** Add a new child. */
  | { readonly verb: "ins"; readonly record: TreeRecord }
  /** Drop the next old child. */
  | { readonly verb: "del"; readonly id: string }
  /** Keep the next old child. */
  | { readonly verb: "pick"; readonly id: string }
  /** Keep all old children up to and including this one. */
  | { readonly verb: "after"; readonly id: string }
  /** Fetch an old child from further on, which leaves a gap there. */
  | { readonly verb: "find"; readonly id: string }
  /** Pass that gap. */
  | { readonly verb: "skip"; readonly id: string }
  /** Set an attribute, or without a value remove it. */
  | { readonly verb: "set"; readonly key: string; readonly value?: Value }
  /** Open, and close, the scope of a child that is already in place. */
  | { readonly verb: "mut" | "emu"; readonly id: string };

/** Such as `pick(intro)`. */
export function show(step: Verb): string {
  if (step.verb === "ins") return `ins(${step.record.id})`;
  if (step.verb !== "set") return `${step.verb}(${step.id})`;
  return step.value === undefined ? `set(${step.key})` : `set(${step.key}, ${showValue(step.value)})`;
}

export function showValue(value: Value): string {
  return typeof value === "bigint" ? String(value) : JSON.stringify(value);
}
