/**
 * A cursor over a sequence, which may be able to open its current element.
 * Pipelines, tree walks and searches are all built on this protocol.
 */
export interface StateCore<T> {
  /** Is there a current element? */
  checkPoint(): boolean;
  /** The current element. Does not move. */
  yield(): T;
  /** Moves on to the next element. */
  iterNext(): void;
  /** Replaces the current element by its children. Without children it acts as `iterNext()`. */
  expandChildren?(): void;
  /** How many expansions are open. */
  depth?(): number;
  /** Releases resources. Called once, and only if the core is left before its end. */
  close?(): void;
}

/** Anything a pipeline can read: an array, an iterable, a bare iterator, a state core or an explorer. */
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
