import { closeAfter } from "../core/closing";
import { exhausted, moved, notRootable } from "../core/explorer-error";
import { isGap } from "../core/gap";
import { INSPECT } from "../core/host";
import { IterableDecorator, Phase } from "../core/iterable-decorator";
import { Layer } from "../core/layer";
import { EXPANSION, Expansion, HAND_OVER, type Source } from "../core/state-core";
import { Plan } from "../fusion/plan";
import { type Puller, pullerOf, run } from "../fusion/run";
import type { Sink } from "../fusion/sink";
import type { Lender } from "../layers/borrow";
import { Resume } from "../layers/resume";
import { StageLayer } from "../layers/stage-layer";
import { NO_ITEMS } from "../sources/array-source";
import { openChecked } from "../sources/open-source";
import { checkExpandable, showChain } from "./chain";

/**
 * The part of an explorer that owns a plan: the protocol, iteration, and handing the plan on.
 * Users may extend it, so its own fields have long names, and its internal operations are functions, not methods.
 */
export abstract class Handle<T> extends IterableDecorator<T> {
  /** @internal */
  declare source: Plan<T>;
  /** @internal In the phase `Delivered`, the element that `next()` handed out. */
  deliveredElement: T | undefined = undefined;
  /** @internal What `next()` reads, if the plan ends in stages. */
  stagePuller: Puller<T> | undefined = undefined;
  /** @internal In the phase `Moved`, the method that took this handle over. */
  takenOverBy = "";
  /** @internal The sink of a terminal, while that runs. */
  runningSink: Sink<unknown> | undefined = undefined;

  /** The same as `explore(source)`. */
  constructor(source: Source<T>) {
    super(source instanceof Plan ? (source as Plan<T>) : toPlan(source));
  }

  override checkPoint(): boolean {
    if (idlePhase(this) === Phase.Delivered) return true;
    return guarded(this, Phase.Peeked, (chain) => chain.checkPoint());
  }

  override yield(): T {
    requireCurrent(this, "yield");
    return this.iterationPhase === Phase.Delivered
      ? (this.deliveredElement as T)
      : guarded(this, Phase.Peeked, (chain) => chain.yield());
  }

  override iterNext(): void {
    requireCurrent(this, "iterNext");
    if (this.iterationPhase !== Phase.Delivered) this.source.layer().skip();
    this.iterationPhase = Phase.Ready;
  }

  /**
   * Replaces the current element by its children; its siblings follow them. Without children it acts as
   * `iterNext()`. Inside `for…of` it opens the loop's element, and the next turn delivers the first child.
   * Throws `ITER_EXHAUSTED` or `ITER_NOT_EXPANDABLE`.
   */
  override expandChildren(): void {
    requireCurrent(this, "expandChildren");
    checkExpandable("expandChildren", this.source.layer());
    if (this.source[EXPANSION]() === Expansion.Immediate) this.iterNext();
    guarded(this, this.iterationPhase, (chain) => chain.openOrThrow("expandChildren"));
  }

  /** How many expansions are open at the current element, or inside `for…of` at the loop's. Roots have 0. */
  override depth(): number {
    return this.iterationPhase === Phase.Running || this.checkPoint() ? this.source.layer().depthOfLast() : 0;
  }

  /**
   * Makes the open sequence of children the root: all outer levels are closed and dropped, and `depth()` is 0.
   * Does nothing at the roots or past the end. Returns this explorer. Throws `ITER_NOT_EXPANDABLE` in a `walk`.
   */
  rootCurrent(): this {
    if (this.checkPoint() && !guarded(this, this.iterationPhase, (chain) => chain.tryRootLast()))
      throw notRootable();
    return this;
  }

  /**
   * Closes every source that has not finished, innermost first. From within a callback it ends the loop or terminal
   * under way. Does nothing once closed or taken over.
   */
  override close(): void {
    const plan = this.source;
    if (this.iterationPhase === Phase.Moved) {
      if (!this.runningSink) return;
      this.runningSink.isFull = true;
    } else {
      this.source = new Plan(NO_ITEMS);
      this.stagePuller = undefined;
      this.iterationPhase = Phase.Ready;
    }
    plan.source.close();
  }

  override next(): IteratorResult<T, undefined> {
    const puller = this.stagePuller;
    const phase = idlePhase(this);
    this.iterationPhase = Phase.Running;
    let value;
    try {
      value = puller !== undefined && phase !== Phase.Peeked ? puller.pull() : shift(this);
    } catch (error) {
      throw closeAfter(error, this);
    }
    const done = isGap(value);
    // A callback may have closed this explorer or taken it over meanwhile.
    if (this.iterationPhase === Phase.Running) {
      this.iterationPhase = done ? Phase.Ready : Phase.Delivered;
      this.deliveredElement = value as T;
    }
    return { value: done ? undefined : value, done } as IteratorResult<T, undefined>;
  }

  override [Symbol.iterator](): this {
    ownPhase(this);
    return this;
  }

  /** @internal As `takePlan`, but gives a chain of layers, ready to be pulled. */
  [HAND_OVER](method: string): Layer<T> {
    return takePlan(this, method).layerToPull();
  }

  /** @internal */
  [INSPECT](): string {
    return this.iterationPhase === Phase.Moved
      ? showChain("Explorer", this.source.source, this.takenOverBy)
      : showChain("Explorer", this.source.layer(), undefined);
  }
}

/** Gives the plan to `method`, and retires the handle. */
export function takePlan<T>(handle: Handle<T>, method: string): Plan<T> {
  if (handle.iterationPhase !== Phase.Ready) prepareMove(handle);
  handle.iterationPhase = Phase.Moved;
  handle.takenOverBy = method;
  return handle.source;
}

/** Runs a terminal. */
export function runInto<R>(handle: Handle<unknown>, sink: Sink<R>): R {
  const plan = takePlan(handle, sink.name);
  handle.runningSink = sink;
  try {
    return run(plan, sink);
  } finally {
    handle.runningSink = undefined;
  }
}

/** The phase of a handle that still owns its plan. Throws if it has been taken over. */
export function ownPhase(handle: Handle<unknown>): Phase {
  if (handle.iterationPhase === Phase.Moved) throw moved(handle.takenOverBy);
  return handle.iterationPhase;
}

/** Also throws if the call comes from one of the explorer's own callbacks, as a generator would. */
function idlePhase(handle: Handle<unknown>): Phase {
  if (handle.iterationPhase !== Phase.Running) return ownPhase(handle);
  throw new TypeError(
    "this explorer is already running: its source and callbacks cannot read it. Use tee() or windows().",
  );
}

export function asLender<T>(handle: Handle<T>): Lender<T> {
  return {
    lend() {
      idlePhase(handle);
      handle.iterationPhase = Phase.Peeked;
      return handle.source.layer();
    },
    shift: () => guarded(handle, Phase.Peeked, (chain) => chain.shift()),
    takeBack(value) {
      if (handle.iterationPhase === Phase.Peeked && !handle.source.layer().holds())
        handle.source.layer().held = value;
    },
  };
}

/** A constructor for instances of `subclass` that only sets the fields of a new handle. */
export function bareConstructorOf(subclass: { prototype: object }): unknown {
  function Explorer<T>(this: Handle<T>, plan: Plan<T>): void {
    this.source = plan;
    this.iterationPhase = Phase.Ready;
    this.deliveredElement = undefined;
    this.stagePuller = undefined;
    this.takenOverBy = "";
    this.runningSink = undefined;
  }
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

/** The first element for `next()`, or one that the protocol has looked at. */
function shift<T>(handle: Handle<T>): ReturnType<Layer<T>["shift"]> {
  const chain = handle.source.layer();
  if (chain instanceof StageLayer) handle.stagePuller ??= pullerOf(chain as StageLayer<T>);
  return handle.stagePuller && !chain.holds() ? handle.stagePuller.pull() : chain.shift();
}

function requireCurrent(handle: Handle<unknown>, method: string): void {
  if (!handle.checkPoint()) throw exhausted(method);
}

/** Runs `action`, which may call the user's code, and then goes into `phase`. If it fails, the explorer is closed. */
function guarded<T, R>(handle: Handle<T>, phase: Phase, action: (chain: Layer<T>) => R): R {
  handle.iterationPhase = Phase.Running;
  try {
    return action(handle.source.layer());
  } catch (error) {
    throw closeAfter(error, handle);
  } finally {
    if (handle.iterationPhase === Phase.Running) handle.iterationPhase = phase;
  }
}
