import { classOf } from "./classes";
import { type Doubt, isDoubt } from "./doubt";
import { isObject, LINES, unspied } from "./kinds";
import { readState, type States } from "./state";

export interface PartsWithin {
  /** The strings and numbers, and unless `withKeys` is false the names of the properties of data. */
  readonly texts: ReadonlySet<string>;
  readonly objects: ReadonlySet<object>;
  /** Set if a part could not be read. */
  readonly doubt: Doubt | undefined;
}

/** All that lies within recorded values, at any depth. */
export function partsWithin(
  values: readonly unknown[],
  states: States | undefined,
  withKeys = true,
): PartsWithin {
  const texts = new Set<string>();
  const objects = new Set<object>();
  let doubt: Doubt | undefined;

  function add(value: unknown): void {
    if (isDoubt(value)) doubt ??= value;
    else if (isObject(value)) objects.add(unspied(value));
    else if (["string", "number", "bigint"].includes(typeof value)) texts.add(String(value));
  }

  for (const value of values) add(value);
  // The loop also meets the objects that it adds.
  for (const object of objects) {
    const info = classOf(object);
    if (info.kind === "Unique" || info.kind === "Stream" || info.kind === "Date") continue;
    const state = states?.get(object) ?? readState(object, info);
    if (isDoubt(state)) {
      if (!info.isNode) add(state);
      continue;
    }
    for (const [key, item] of state.fields) {
      // Under a symbol, an instance keeps its machinery and not its data.
      if (typeof key === "symbol" && key !== LINES && !info.isData) continue;
      if (withKeys && info.isData && info.kind === "Object") add(key);
      add(item);
    }
    // What a platform's object cannot give at once, such as a body, is never printed either.
    if (info.kind !== "Array") for (const item of state.contents.values()) if (!isDoubt(item)) add(item);
    for (const member of state.members ?? []) member.forEach(add);
  }
  return { texts, objects, doubt };
}
