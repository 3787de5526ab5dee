import { closeAfter } from "../core/closing";
import { exhausted, moved } from "../core/explorer-error";
import { isGap } from "../core/gap";
import { IterableDecorator, Phase } from "../core/iterable-decorator";
import { Layer } from "../core/layer";
import { EXPANSION, Expansion, HAND_OVER, type Source } from "../core/state-core";
import { Plan } from "../fusion/plan";
import { Puller, run } from "../fusion/run";
import type { Sink } from "../fusion/sink";
import type { Lender } from "../layers/borrow";
import { Resume } from "../layers/resume";
import { StageLayer } from "../layers/stage-layer";
import { NO_ITEMS } from "../sources/array-source";
import { openChecked } from "../sources/open-source";
import { checkExpandable, INSPECT, showChain } from "./chain";

/** The part of an explorer that owns a plan: the protocol, iteration, and handing the plan on. */
export abstract class Handle<T> extends IterableDecorator<T> {
  /** @internal */
  declare source: Plan<T>;
  /** @internal While delivered, the element that `next()` handed out. Once moved, the method or sink that took over. */
  latest: unknown = undefined;
  /** @internal */
  puller: Puller<T> | undefined = undefined;

  /** The same as `explore(source)`. */
  constructor(source: Source<T>) {
    super(source instanceof Plan ? (source as Plan<T>) : toPlan(source));
  }

  override checkPoint(): boolean {
    if (this.idlePhase() === Phase.Delivered) return true;
    return guarded(this, Phase.Peeked, (chain) => chain.checkPoint());
  }

  override yield(): T {
    requireCurrent(this, "yield");
    return this.iterationPhase === Phase.Delivered
      ? (this.latest as T)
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
   * Does nothing at the roots or past the end. Returns this explorer.
   */
  rootCurrent(): this {
    if (this.checkPoint()) guarded(this, this.iterationPhase, (chain) => chain.rootLast());
    return this;
  }

  /**
   * Closes every source that has not finished, innermost first. From within a callback it ends the loop or terminal
   * under way. Does nothing once closed or taken over.
   */
  override close(): void {
    const plan = this.source;
    if (this.iterationPhase === Phase.Moved) {
      const { latest } = this;
      if (typeof latest === "string") return;
      (latest as Sink<unknown>).isFull = true;
    } else {
      this.source = new Plan(NO_ITEMS);
      this.puller = undefined;
      this.iterationPhase = Phase.Ready;
    }
    plan.source.close();
  }

  override next(): IteratorResult<T, undefined> {
    const { puller } = this;
    const phase = this.idlePhase();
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
      this.latest = value;
    }
    return { value: done ? undefined : value, done } as IteratorResult<T, undefined>;
  }

  override [Symbol.iterator](): this {
    this.ownPhase();
    return this;
  }

  /** @internal Gives the plan to `method`, and retires this handle. */
  takePlan(method: string): Plan<T> {
    if (this.iterationPhase !== Phase.Ready) prepareMove(this);
    this.iterationPhase = Phase.Moved;
    this.latest = method;
    return this.source;
  }

  /** @internal The same as a chain of layers, ready to be pulled. */
  [HAND_OVER](method: string): Layer<T> {
    return this.takePlan(method).layerToPull();
  }

  /** @internal Runs a terminal. */
  runInto<R>(sink: Sink<R>): R {
    const plan = this.takePlan(sink.name);
    this.latest = sink;
    try {
      return run(plan, sink);
    } finally {
      this.latest = sink.name;
    }
  }

  /** @internal */
  [INSPECT](): string {
    return this.iterationPhase === Phase.Moved
      ? showChain("Explorer", this.source.source, takerOf(this))
      : showChain("Explorer", this.source.layer(), undefined);
  }

  /** @internal Throws if this handle has been taken over. */
  ownPhase(): Phase {
    if (this.iterationPhase === Phase.Moved) throw moved(takerOf(this));
    return this.iterationPhase;
  }

  /** @internal Also throws if the call comes from one of this explorer's own callbacks, as a generator would. */
  idlePhase(): Phase {
    if (this.iterationPhase !== Phase.Running) return this.ownPhase();
    throw new TypeError(
      "this explorer is already running: its source and callbacks cannot read it. Use tee() or windows().",
    );
  }

  /** @internal */
  asLender(): Lender<T> {
    return {
      lend: () => {
        this.idlePhase();
        this.iterationPhase = Phase.Peeked;
        return this.source.layer();
      },
      shift: () => guarded(this, Phase.Peeked, (chain) => chain.shift()),
      takeBack: (value) => {
        if (this.iterationPhase === Phase.Peeked && !this.source.layer().holds())
          this.source.layer().held = value;
      },
    };
  }
}

/** A constructor for instances of `subclass` that only sets the fields of a new handle. */
export function bareConstructorOf(subclass: { prototype: object }): unknown {
  function Explorer<T>(this: Handle<T>, plan: Plan<T>): void {
    this.source = plan;
    this.iterationPhase = Phase.Ready;
    this.latest = undefined;
    this.puller = undefined;
  }
  Explorer.prototype = subclass.prototype;
  return Explorer;
}

function toPlan<T>(source: Source<T>): Plan<T> {
  return new Plan(source instanceof Layer ? (source as Layer<T>) : openChecked("explore", "source", source));
}

function takerOf({ latest }: Handle<unknown>): string {
  return typeof latest === "string" ? latest : (latest as Sink<unknown>).name;
}

function prepareMove(handle: Handle<unknown>): void {
  const phase = handle.ownPhase();
  const plan = handle.source;
  plan.isPeeked = phase === Phase.Peeked;
  // Stages that are under way must not get more at their end.
  if (phase === Phase.Running) plan.start = new Resume(plan.source);
}

/** The first element for `next()`, or one that the protocol has looked at. */
function shift<T>(handle: Handle<T>): ReturnType<Layer<T>["shift"]> {
  const chain = handle.source.layer();
  if (chain instanceof StageLayer) handle.puller ??= new Puller<T>(chain as StageLayer<T>);
  return handle.puller && !chain.holds() ? handle.puller.pull() : chain.shift();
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
