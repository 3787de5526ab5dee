import { describe } from "../core/arguments";
import { ExplorerError } from "../core/explorer-error";
import { sameKey } from "../core/gap";
import { KeyTable } from "./key-table";
import type { Edge, VisitedSet } from "./visited";
import type { Limits } from "./walk-options";

/** A longer cycle is shown by its two ends. */
const MOST_SHOWN = 20;

/** For depth-first orders: lets each key in once, and throws at an edge back to an ancestor. */
export function acyclic<T>(limits: Limits): VisitedSet<T> {
  const depths = new KeyTable<number>(limits);
  /** For each depth, the key of the node that was let in last. */
  const keys: unknown[] = [];
  return (value, key, edge) => {
    const { depth } = edge;
    const first = depths.get(key);
    if (first === undefined) {
      depths.add(key, depth);
      keys[depth] = key;
      return edge.visit(value);
    }
    if (first < depth && sameKey(keys[first], key)) throw cycleBackTo(limits.method, key, edge, keys);
    return undefined;
  };
}

/** For an edge to the ancestor that has `key`. `keys` starts with those of all ancestors. */
export function cycleBackTo<T>(
  method: string,
  key: unknown,
  { parent }: Edge<T>,
  keys: readonly unknown[],
): ExplorerError {
  const depth = keys.findIndex((each) => sameKey(each, key));
  return cycleError(method, parent!.path().slice(depth), keys.slice(depth));
}

/** Each of `values` leads to the next, and the last to the first. `keys` starts with theirs. */
export function cycleError(
  method: string,
  values: readonly unknown[],
  keys: readonly unknown[],
): ExplorerError {
  const names = values.map((value, i) => nameOf(value, keys[i]));
  if (names.length > MOST_SHOWN) {
    const hidden = names.length - MOST_SHOWN;
    names.splice(MOST_SHOWN / 2, hidden, `… ${hidden} more`);
  }
  const message = `${method}(): there is a cycle: ${[...names, names[0]].join(" → ")}`;
  return Object.assign(new ExplorerError("ITER_CYCLE", message), { cycle: [...values, values[0]] });
}

/** The key, unless that is an object. Then the node's `name` or `id` is the best guess. */
function nameOf(value: unknown, key: unknown): string {
  if (Object(key) !== key) return String(key);
  const { name, id } = Object(value) as { name?: unknown; id?: unknown };
  return String([name, id].find((each) => ["string", "number"].includes(typeof each)) ?? describe(value));
}
