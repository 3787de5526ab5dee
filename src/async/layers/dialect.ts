import { complaint } from "../../core/arguments";
import { END, type Gap, WAIT } from "../../core/gap";
import { Layer } from "../../core/layer";
import { HAND_OVER, hasMethod, isOwner, isStateCore } from "../../core/state-core";
import { Buffering } from "../../layers/buffering";
import type { Dialect } from "../../layers/dialect";
import { Stage } from "../../layers/stage";
import { ArraySource, NO_ITEMS } from "../../sources/array-source";
import { isSource, refuseString } from "../../sources/open-source";
import { AsyncHandle } from "../builder/async-handle";
import { AsyncCoreSource } from "../core/async-core";
import { activePump, Pump } from "../core/pump";
import { awaited, isPromisedSource, isThenable, Slot } from "../core/slot";
import { AsyncIteratorSource } from "../sources/async-iterator-source";
import { type NodeStream, NodeStreamSource, WebStreamSource } from "../sources/stream-sources";
import { isQueueable, keepOpenWhile, QueueSource, WorkQueue } from "../sources/work-queue";
import { AwaitedStages } from "./awaited-stages";

export const asyncDialect: Dialect = {
  check(method, name, value) {
    if (isAsyncSource(value)) return;
    const wanted = "a sync or async iterable, iterator, state core or explorer, or a stream";
    throw new TypeError(complaint(`${method}()`, name, wanted, value));
  },

  open<T>(method: string, source: unknown): Layer<T> {
    if (isQueueable(source)) return new WorkQueue(source as T[]);
    if (source instanceof AsyncHandle) return (source as AsyncHandle<T>).takeWithSignal(method);
    const own = isOwner(source) ? source[HAND_OVER](method) : source;
    if (own !== source && own instanceof Layer) return own as Layer<T>;
    if (isStateCore<T>(own)) return new AsyncCoreSource(own);
    if (hasMethod(own, "getReader")) return new WebStreamSource(own as object, false);
    if (hasMethod(own, "destroy") && hasMethod(own, "pipe")) return new NodeStreamSource(own as NodeStream);
    if (!isPromisedSource(own)) return new AsyncIteratorSource(own as object);
    return new Promised(own, (value) => openCheckedAsync(method, "the promised source", value));
  },

  openResult<T>(method: string, result: unknown, optional: boolean): Layer<T> {
    if (isPromisedSource(result)) {
      return new Promised(result, (value) => asyncDialect.openResult(method, value, optional));
    }
    if (optional && (result === null || result === undefined)) return new ArraySource(NO_ITEMS);
    refuseString(method, result);
    return openCheckedAsync(method, "the callback's result", result);
  },

  waitsForClosing() {
    const pump = activePump();
    if (pump.closers.isBusy) pump.closers.add(() => pump.wake());
    return pump.closers.isBusy;
  },

  awaiting: awaited,

  run(source, operator) {
    if (!operator.flush) return AwaitedStages.after(source, Stage.of(operator));
    return new Buffering(source, { ...operator, ask: operator.ask && awaited(operator.ask) });
  },
};

export function isAsyncSource(value: unknown): boolean {
  return (
    isSource(value) ||
    isThenable(value) ||
    hasMethod(value, Symbol.asyncIterator) ||
    hasMethod(value, "getReader")
  );
}

export function openCheckedAsync<T>(method: string, name: string, source: unknown): Layer<T> {
  asyncDialect.check(method, name, source);
  return asyncDialect.open(method, source);
}

/** The elements of a source that is still to come. It is opened on arrival, and closed if that is too late. */
class Promised<T> extends QueueSource<T> {
  private readonly slot = new Slot<void>();
  private arrived: Layer<T> | undefined = undefined;
  private abandoned = false;

  constructor(promise: PromiseLike<unknown>, open: (source: unknown) => Layer<T>) {
    super();
    this.slot.fill(
      Promise.resolve(promise).then((source) => {
        const layer = open(source);
        keepOpenWhile(layer, () => this.workers.some((isBusy) => isBusy()));
        if (this.abandoned) new Pump(layer).stop();
        else this.arrived = layer;
      }),
    );
  }

  override get weight(): number {
    return 4 + (this.arrived?.weight ?? 0);
  }

  override get label(): string {
    return "promise";
  }

  pull(): T | Gap {
    if (this.arrived) return this.arrived.pull();
    return this.slot.take() === WAIT ? WAIT : END;
  }

  protected override release(): void {
    this.abandoned = true;
    this.arrived?.close();
  }
}
