import { closeAfter } from "../core/closing";
import { exhausted, moved, notRootable } from "../core/explorer-error";
import { isGap } from "../core/gap";
import { INSPECT } from "../core/host";
import { IterableDecorator, PHASE, Phase } from "../core/iterable-decorator";
import { Layer } from "../core/layer";
import { EXPANSION, Expansion, HAND_OVER, type Source } from "../core/state-core";
import { DELIVERED, PULLER } from "../fusion/own-next";
import { Plan } from "../fusion/plan";
import { CompilingPuller, type Puller, pullerOf } from "../fusion/puller";
import { run } from "../fusion/run";
import type { Sink } from "../fusion/sink";
import type { Lender } from "../layers/borrow";
import { Resume } from "../layers/resume";
import { StageLayer } from "../layers/stage-layer";
import { NO_ITEMS } from "../sources/array-source";
import { openChecked } from "../sources/open-source";
import { checkExpandable, showChain } from "./chain";

const TAKEN_BY = Symbol("taken by");
const SINK = Symbol("sink");

/**
 * The part of an explorer that owns a plan: the protocol, iteration, and handing the plan on.
 * Users may extend it, so its own fields have long names, and its internal operations are functions, not methods.
 */
export abstract class Handle<T> extends IterableDecorator<T> {
  /** @internal */
  declare source: Plan<T>;
  /** @internal */
  [DELIVERED]: T | undefined = undefined;
  /** @internal */
  [PULLER]: Puller<T> | undefined = undefined;
  /** @internal In the phase `Moved`, the method that took this handle over. */
  [TAKEN_BY] = "";
  /** @internal The sink of a terminal, while that runs. */
  [SINK]: Sink<unknown> | undefined = undefined;

  /**
   * Starts a pipeline over `source`, as {@link explore} does.
   *
   * @example
   * new Explorer([1, 2]).toArray(); // → [1, 2]
   */
  constructor(source: Source<T>) {
    super(source instanceof Plan ? (source as Plan<T>) : toPlan(source));
  }

  /**
   * Tells whether there is a current element. It may read the source to find out, but does not move past that element.
   *
   * @example
   * explore(["a"]).checkPoint(); // → true
   * explore([]).checkPoint(); // → false
   */
  override checkPoint(): boolean {
    if (idlePhase(this) === Phase.Delivered) return true;
    return guarded(this, Phase.Peeked, (chain) => chain.checkPoint());
  }

  /**
   * Gives the current element without moving on. Past the end, it throws `ITER_EXHAUSTED`.
   *
   * @example
   * const letters = explore(["a", "b"]);
   * letters.yield(); // → "a"
   * letters.toArray(); // → ["a", "b"]
   */
  override yield(): T {
    requireCurrent(this, "yield");
    return this[PHASE] === Phase.Delivered
      ? (this[DELIVERED] as T)
      : guarded(this, Phase.Peeked, (chain) => chain.yield());
  }

  /**
   * Moves on to the next element. Past the end, it throws `ITER_EXHAUSTED`.
   *
   * @example
   * const letters = explore(["a", "b"]);
   * letters.iterNext();
   * letters.yield(); // → "b"
   */
  override iterNext(): void {
    requireCurrent(this, "iterNext");
    if (this[PHASE] !== Phase.Delivered) this.source.layer().skip();
    this[PHASE] = Phase.Ready;
  }

  /**
   * Opens the current node of a tree: its children take its place, and its siblings follow them. On a leaf, it acts as
   * `iterNext()`. Inside `for…of`, it opens the loop's element, and the next turn gets the first child.
   *
   * Past the end, it throws `ITER_EXHAUSTED`. If no earlier step, such as `expand`, has children to open, it throws
   * `ITER_NOT_EXPANDABLE`.
   *
   * @example
   * const nodes = explore([1, 2]).expand((n) => [10 * n, 10 * n + 1]);
   * nodes.expandChildren();
   * nodes.toArray(); // → [10, 11, 2]
   */
  override expandChildren(): void {
    requireCurrent(this, "expandChildren");
    checkExpandable("expandChildren", this.source.layer());
    if (this.source[EXPANSION]() === Expansion.Immediate) this.iterNext();
    guarded(this, this[PHASE], (chain) => chain.openOrThrow("expandChildren"));
  }

  /**
   * Tells how deep in a tree the current element is. The roots have depth 0. Inside `for…of`, it gives the depth of the
   * loop's element.
   *
   * @example
   * const nodes = explore([1]).expand((n) => [10 * n]);
   * nodes.expandChildren();
   * nodes.depth(); // → 1
   */
  override depth(): number {
    return this[PHASE] === Phase.Running || this.checkPoint() ? this.source.layer().depthOfLast() : 0;
  }

  /**
   * Narrows a tree to the current element and its remaining siblings, and returns this explorer. They become the roots,
   * at depth 0, and all outer levels are closed and dropped.
   *
   * It does nothing at the roots or past the end. Below the roots of a `walk`, it throws `ITER_NOT_EXPANDABLE`.
   *
   * @example
   * const nodes = explore([1, 2]).expand((n) => [10 * n, 10 * n + 1]);
   * nodes.expandChildren();
   * nodes.rootCurrent().toArray(); // → [10, 11]
   */
  rootCurrent(): this {
    if (this.checkPoint() && !guarded(this, this[PHASE], (chain) => chain.tryRootLast())) throw notRootable();
    return this;
  }

  /**
   * Ends the pipeline, and closes every source that has not finished, innermost first. Terminals and `for…of` do this
   * for you.
   *
   * Called from a callback, it ends the loop or terminal that is running. The current element then still gets through
   * steps such as `map` and `filter`, and what other steps have buffered is dropped. Otherwise it does nothing on an
   * explorer that is closed or was taken over.
   *
   * @example
   * const numbers = range(Infinity);
   * numbers.close();
   * numbers.toArray(); // → []
   */
  override close(): void {
    const plan = this.source;
    if (this[PHASE] === Phase.Moved) {
      if (!this[SINK]) return;
      this[SINK].isFull = true;
    } else {
      this.source = new Plan(NO_ITEMS);
      this[PULLER] = undefined;
      this[PHASE] = Phase.Ready;
    }
    plan.source.close();
  }

  /**
   * Reads one element, as any iterator's `next()` does. That element stays the current one until the next call, so
   * `depth()` and `expandChildren()` refer to it.
   *
   * @example
   * explore(["a", "b"]).next(); // → { value: "a", done: false }
   */
  override next(): IteratorResult<T, undefined> {
    const puller = this[PULLER];
    const phase = idlePhase(this);
    this[PHASE] = Phase.Running;
    let value;
    try {
      value = puller !== undefined && phase !== Phase.Peeked ? puller.pull() : shift(this);
    } catch (error) {
      throw closeAfter(error, this);
    }
    const done = isGap(value);
    // A callback may have closed this explorer or taken it over meanwhile.
    if (this[PHASE] === Phase.Running) {
      this[PHASE] = done ? Phase.Ready : Phase.Delivered;
      this[DELIVERED] = value as T;
    }
    return { value: done ? undefined : value, done } as IteratorResult<T, undefined>;
  }

  /**
   * Returns this explorer, so that `for…of` and spread can read it.
   *
   * @example
   * [...explore([1, 2]).map((n) => n * 10)]; // → [10, 20]
   */
  override [Symbol.iterator](): this {
    if (ownPhase(this) === Phase.Ready && this.source.isUnreadWithStages) specialise(this);
    return this;
  }

  /** @internal As `takePlan`, but gives a chain of layers, ready to be pulled. */
  [HAND_OVER](method: string): Layer<T> {
    return takePlan(this, method).layerToPull();
  }

  /** @internal */
  [INSPECT](): string {
    return this[PHASE] === Phase.Moved
      ? showChain("Explorer", this.source.source, this[TAKEN_BY])
      : showChain("Explorer", this.source.layer(), undefined);
  }
}

/** Gives the plan to `method`, and retires the handle. */
export function takePlan<T>(handle: Handle<T>, method: string): Plan<T> {
  if (handle[PHASE] !== Phase.Ready) prepareMove(handle);
  handle[PHASE] = Phase.Moved;
  handle[TAKEN_BY] = method;
  return handle.source;
}

/** Runs a terminal. */
export function runInto<R>(handle: Handle<unknown>, sink: Sink<R>): R {
  const plan = takePlan(handle, sink.name);
  handle[SINK] = sink;
  try {
    return run(plan, sink);
  } finally {
    handle[SINK] = undefined;
  }
}

/** The phase of a handle that still owns its plan. Throws if it has been taken over. */
export function ownPhase(handle: Handle<unknown>): Phase {
  if (handle[PHASE] === Phase.Moved) throw moved(handle[TAKEN_BY]);
  return handle[PHASE];
}

/** Also throws if the call comes from one of the explorer's own callbacks, as a generator would. */
function idlePhase(handle: Handle<unknown>): Phase {
  if (handle[PHASE] !== Phase.Running) return ownPhase(handle);
  throw new TypeError(
    "this explorer is already running: its source and callbacks cannot read it. Use tee() or windows().",
  );
}

export function asLender<T>(handle: Handle<T>): Lender<T> {
  return {
    lend() {
      idlePhase(handle);
      handle[PHASE] = Phase.Peeked;
      return handle.source.layer();
    },
    shift: () => guarded(handle, Phase.Peeked, (chain) => chain.shift()),
    takeBack(value) {
      if (handle[PHASE] === Phase.Peeked && !handle.source.layer().holds())
        handle.source.layer().held = value;
    },
  };
}

/** A constructor for instances of `subclass` that only sets the fields of a new handle. */
export function bareConstructorOf(subclass: { prototype: object }): unknown {
  // Stack traces show this function's name. The bundler would renumber that of a declaration, but not that of a property.
  const { Explorer } = {
    Explorer: function <T>(this: Handle<T>, plan: Plan<T>): void {
      this.source = plan;
      this[PHASE] = Phase.Ready;
      this[DELIVERED] = undefined;
      this[PULLER] = undefined;
      this[TAKEN_BY] = "";
      this[SINK] = undefined;
    },
  };
  Explorer.prototype = subclass.prototype;
  return Explorer;
}

function toPlan<T>(source: Source<T>): Plan<T> {
  return new Plan(source instanceof Layer ? (source as Layer<T>) : openChecked("explore", "source", source));
}

function prepareMove(handle: Handle<unknown>): void {
  const phase = ownPhase(handle);
  const plan = handle.source;
  plan.isPeeked = phase === Phase.Peeked;
  // Stages that are under way must not get more at their end.
  if (phase === Phase.Running) plan.start = new Resume(plan.source);
}

/**
 * Gives an explorer the `next()` of its kind of pipeline, if there is one. That has to come from a prototype: as the
 * value of a field, the engine would not inline it into a loop that has seen the shared `next()` before.
 */
function specialise<T>(handle: Handle<T>): void {
  if (handle.next !== Handle.prototype.next || !Object.isExtensible(handle)) return;
  const puller = pullerOf(handle.source.layer() as StageLayer<T>);
  if (!(puller instanceof CompilingPuller)) return;
  handle[PULLER] = puller;
  const own = puller.ownPrototype(Object.getPrototypeOf(handle) as Handle<T>);
  if (own) Object.setPrototypeOf(handle, own);
}

/** The first element for `next()`, or one that the protocol has looked at. */
function shift<T>(handle: Handle<T>): ReturnType<Layer<T>["shift"]> {
  const chain = handle.source.layer();
  if (chain instanceof StageLayer) handle[PULLER] ??= pullerOf(chain as StageLayer<T>);
  return handle[PULLER] && !chain.holds() ? handle[PULLER].pull() : chain.shift();
}

function requireCurrent(handle: Handle<unknown>, method: string): void {
  if (!handle.checkPoint()) throw exhausted(method);
}

/** Runs `action`, which may call the user's code, and then goes into `phase`. If it fails, the explorer is closed. */
function guarded<T, R>(handle: Handle<T>, phase: Phase, action: (chain: Layer<T>) => R): R {
  handle[PHASE] = Phase.Running;
  try {
    return action(handle.source.layer());
  } catch (error) {
    throw closeAfter(error, handle);
  } finally {
    if (handle[PHASE] === Phase.Running) handle[PHASE] = phase;
  }
}
