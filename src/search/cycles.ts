import { describe } from "../core/arguments";
import { ExplorerError } from "../core/explorer-error";
import { KeyTable } from "./key-table";
import type { VisitedSet } from "./visited";
import type { Limits } from "./walk-options";

/** A longer cycle is shown by its two ends. */
const MOST_SHOWN = 20;

/**
 * For `"post"` order: lets each key in once and numbers it, tells `onRepeat` of the others, and throws at an edge back
 * to an ancestor. It keeps no visits, so that those are soon garbage.
 */
export class Acyclic<T> {
  /** For each depth, the number and the key of the node that was let in last. */
  readonly numbers: number[] = [];
  private readonly keys: unknown[] = [];
  private readonly seen: KeyTable<number>;
  /** For each number. */
  private readonly depths: number[] = [];

  constructor(
    private readonly limits: Limits,
    private readonly onRepeat?: (number: number, depth: number) => void,
  ) {
    this.seen = new KeyTable(limits);
  }

  readonly visited: VisitedSet<T> = (value, key, edge) => {
    const { depth } = edge;
    const number = this.seen.get(key);
    if (number === undefined) {
      this.seen.add(key, this.depths.length);
      this.numbers[depth] = this.depths.push(depth) - 1;
      this.keys[depth] = key;
      return edge.visit(value);
    }
    const first = this.depths[number];
    if (first < depth && this.numbers[first] === number)
      throw cycleError(this.limits.method, edge.parent!.path().slice(first), this.keys.slice(first));
    this.onRepeat?.(number, depth);
    return undefined;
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
