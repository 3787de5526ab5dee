/**
 * A cursor over a sequence, which may be able to replace its current element by that element's children. Any object
 * with `checkPoint`, `yield` and `iterNext` can be the source of a pipeline, and every explorer is a state core.
 *
 * The library calls `yield`, `iterNext` and `expandChildren` only after `checkPoint()` has returned true.
 *
 * @example
 * let n = 3;
 * const countdown: StateCore<number> = { checkPoint: () => n > 0, yield: () => n, iterNext: () => void n-- };
 * explore(countdown).toArray(); // → [3, 2, 1]
 * @category Protocol
 */
export interface StateCore<T> {
  /**
   * Tells whether there is a current element.
   *
   * @example
   * const core: StateCore<string> = explore(["a", "b"]);
   * core.checkPoint(); // → true
   */
  checkPoint(): boolean;
  /**
   * Returns the current element without moving on.
   *
   * @example
   * const core: StateCore<string> = explore(["a", "b"]);
   * [core.yield(), core.yield()]; // → ["a", "a"]
   */
  yield(): T;
  /**
   * Moves on to the next element.
   *
   * @example
   * const core: StateCore<string> = explore(["a", "b"]);
   * core.iterNext();
   * core.yield(); // → "b"
   */
  iterNext(): void;
  /**
   * Replaces the current element by its children. For an element without children, it acts as `iterNext()` does.
   *
   * @example
   * const core: StateCore<number> = explore([4]).expand((n) => [n / 2, n / 2]);
   * core.expandChildren?.();
   * core.yield(); // → 2
   */
  expandChildren?(): void;
  /**
   * Returns how many levels the current element is below the roots, which are at depth 0.
   *
   * @example
   * const core: StateCore<number> = explore([4]).expand((n) => [n / 2, n / 2]);
   * core.expandChildren?.();
   * core.depth?.(); // → 1
   */
  depth?(): number;
  /**
   * Releases what the core holds. The library calls it once, and only if it leaves the core before its end.
   *
   * @example
   * let closed = false;
   * const ones: StateCore<number> = { checkPoint: () => true, yield: () => 1, iterNext() {}, close() { closed = true; } };
   * explore(ones).take(2).toArray(); // → [1, 1]
   * closed; // → true
   */
  close?(): void;
}

/**
 * Anything that a pipeline can read: an array, an iterable, a bare iterator, a {@link StateCore} or an explorer.
 *
 * @category Pipelines
 */
export type Source<T> = Iterable<T> | Iterator<T> | StateCore<T>;

/** The type of the elements of a {@link Source}. */
export type ElementOf<S> =
  S extends Iterable<infer T>
    ? T
    : S extends StateCore<infer T>
      ? T
      : S extends Iterator<infer T>
        ? T
        : never;

/** The part of `AbortSignal` that the library uses, so that its types need neither the DOM's nor Node's. */
export interface AbortSignalLike {
  readonly aborted: boolean;
  readonly reason: unknown;
  addEventListener(type: "abort", listener: () => void): void;
  removeEventListener(type: "abort", listener: () => void): void;
}

/** What `expandChildren()` does on a core. */
export const enum Expansion {
  None,
  /** The cursor moves to the first child. */
  Immediate,
  /** The element is only marked, and opens at the next step. */
  Deferred,
}

// Registered symbols, so that the ESM and CommonJS builds recognise each other's explorers.
export const HAND_OVER: unique symbol = Symbol.for("iter-explorer.handOver");
export const EXPANSION: unique symbol = Symbol.for("iter-explorer.expansion");

/** An explorer, as the function that takes it over sees it. */
export interface Owner<T> {
  [HAND_OVER](method: string): StateCore<T>;
}

export function isOwner<T>(value: unknown): value is Owner<T> {
  return typeof (value as Partial<Owner<T>> | undefined)?.[HAND_OVER] === "function";
}

export function isStateCore<T>(value: unknown): value is StateCore<T> {
  const core = value as Partial<StateCore<T>> | undefined;
  return (
    typeof core?.checkPoint === "function" &&
    typeof core.yield === "function" &&
    typeof core.iterNext === "function"
  );
}

export function hasMethod(value: unknown, name: PropertyKey): boolean {
  return typeof (value as Record<PropertyKey, unknown> | undefined)?.[name] === "function";
}

export function expansionOf(core: { expandChildren?(): void; [EXPANSION]?(): Expansion }): Expansion {
  return core[EXPANSION]?.() ?? (core.expandChildren ? Expansion.Immediate : Expansion.None);
}
