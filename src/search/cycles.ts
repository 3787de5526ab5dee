import { describe } from "../core/arguments";
import { ExplorerError } from "../core/explorer-error";
import { KeyTable } from "./key-table";
import type { Node } from "./visit";
import type { VisitedSet } from "./visited";
import type { Limits } from "./walk-options";

/** A longer cycle is shown by its two ends. */
const MOST_SHOWN = 20;

/** For `"post"` order: lets each key in once, tells `onRepeat` of the others, and throws at an edge back to an ancestor. */
export function acyclic<T>(
  limits: Limits,
  onRepeat?: (node: Node<T>, first: Node<T>) => void,
): VisitedSet<T> {
  const seen = new KeyTable<Node<T>>(limits);
  /** The keys of the path to the node that was let in last. */
  const keys: unknown[] = [];
  return (node, key) => {
    const first = seen.get(key);
    if (first === undefined) {
      seen.set(key, node);
      keys[node.depth] = key;
      return true;
    }
    if (!first.leaving)
      throw cycleError(limits.method, node.parent!.path().slice(first.depth), keys.slice(first.depth));
    onRepeat?.(node, first);
    return false;
  };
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
