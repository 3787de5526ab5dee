import { closeAll } from "../../core/closing";
import { END, type Gap, isGap, WAIT } from "../../core/gap";
import { Layer, SourceLayer } from "../../core/layer";
import { activePump, type AnyPump, Pump, withPump } from "../core/pump";
import { Slot, Waker } from "../core/slot";

/** A member that is always ready may pass waiting ones this often before their promises get a turn. */
const PATIENCE = 16;

/** Stands in for the merge's pump while one member is pulled, so that a wake-up says which member it is for. */
class Member<T> implements AnyPump {
  isReady = false;
  /** The next one that is ready. */
  rest: Member<T> | undefined = undefined;

  constructor(
    readonly layer: Layer<T>,
    private readonly merge: Merge<T>,
  ) {}

  wake(): void {
    this.merge.onReady(this);
  }

  get isClosing(): boolean {
    return this.merge.pump.isClosing;
  }

  get awaitsReads(): boolean {
    return this.merge.pump.awaitsReads;
  }

  get cause(): AnyPump["cause"] {
    return this.merge.pump.cause;
  }

  abort(reason: unknown): void {
    this.merge.pump.abort(reason);
  }

  close(closer: () => unknown): void {
    this.merge.pump.close(closer);
  }

  closeOther<U>(other: Pump<U>): void {
    this.merge.pump.closeOther(other);
  }

  insistOn(promise: Promise<void>): void {
    this.merge.pump.insistOn(promise);
  }

  within<R>(action: () => R): R {
    return withPump(this, action);
  }
}

/** Delivers from whichever member is ready, in rotation. Each has at most one read under way. */
export class Merge<T> extends SourceLayer<T> {
  /** The one that pulled last. It is set before any member is pulled. */
  pump!: AnyPump;
  /** The members that have not ended. */
  private readonly layers: Set<Layer<T>>;
  private hasStarted = false;
  /** The members that are worth a pull. The others wait, and are not looked at until they are woken. */
  private first: Member<T> | undefined = undefined;
  private last: Member<T> | undefined = undefined;
  private ready = 0;
  private passed = 0;
  private readonly pause = new Slot<void>();
  private readonly waker = new Waker();

  /** A nested merge gives up its members, so repeating it never deepens the stack. */
  constructor(sources: readonly Layer<T>[]) {
    super();
    const sets = sources.map((source) =>
      source instanceof Merge ? (source as Merge<T>).layers : new Set([source]),
    );
    this.layers = sets.reduce((largest, set) => (set.size > largest.size ? set : largest), new Set());
    for (const set of sets) if (set !== this.layers) for (const layer of set) this.layers.add(layer);
  }

  override get label(): string {
    return "merge";
  }

  pull(): T | Gap {
    const { layers, pause } = this;
    this.pump = activePump();
    if (!this.hasStarted) for (const layer of layers) this.enqueue(new Member(layer, this));
    this.hasStarted = true;
    if (this.passed >= PATIENCE) {
      this.passed = 0;
      pause.fill(Promise.resolve());
    }
    if (pause.take() === WAIT) return WAIT;
    for (let member; (member = this.dequeue());) {
      const { layer } = member;
      const value = layers.has(layer) ? member.within(() => layer.pull()) : END;
      if (value === END) layers.delete(layer);
      if (isGap(value)) continue;
      this.enqueue(member);
      if (this.ready < layers.size) this.passed++;
      return value;
    }
    this.passed = 0;
    return layers.size > 0 && !this.isClosed ? this.waker.wait() : END;
  }

  onReady(member: Member<T>): void {
    this.enqueue(member);
    this.waker.wake();
  }

  private enqueue(member: Member<T>): void {
    if (member.isReady) return;
    [member.isReady, member.rest] = [true, undefined];
    if (this.first) this.last!.rest = member;
    else this.first = member;
    this.last = member;
    this.ready++;
  }

  private dequeue(): Member<T> | undefined {
    const member = this.first;
    if (!member) return undefined;
    this.first = member.rest;
    member.isReady = false;
    this.ready--;
    return member;
  }

  protected override release(): void {
    closeAll(this.layers);
  }
}
