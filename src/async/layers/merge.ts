import { closeAll } from "../../core/closing";
import { END, type Gap, isGap, WAIT } from "../../core/gap";
import { Layer, SourceLayer } from "../../core/layer";
import { Queue } from "../core/queue";
import { Slot, Waker } from "../core/slot";
import { StandIn } from "../core/stand-in";

/** A member that is always ready may pass waiting ones this often before their promises get a turn. */
const PATIENCE = 16;

class Member<T> extends StandIn<T> {
  isReady = false;

  constructor(layer: Layer<T>, onNews: (member: Member<T>) => void) {
    super(layer, () => onNews(this));
  }
}

/** Delivers from whichever member is ready, in rotation. Each has at most one read under way. */
export class Merge<T> extends SourceLayer<T> {
  /** The members that have not ended. */
  private readonly layers: Set<Layer<T>>;
  private hasStarted = false;
  /** The members that are worth a pull. The others wait, and are not looked at until they are woken. */
  private readonly ready = new Queue<Member<T>>();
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
    if (!this.hasStarted) for (const layer of layers) this.enqueue(new Member(layer, this.onNews));
    this.hasStarted = true;
    if (this.passed >= PATIENCE) {
      this.passed = 0;
      pause.fill(Promise.resolve());
    }
    if (pause.take() === WAIT) return WAIT;
    for (let member; (member = this.ready.shift());) {
      member.isReady = false;
      const { layer } = member;
      const value = layers.has(layer) ? member.pull() : END;
      if (value === END) layers.delete(layer);
      if (isGap(value)) continue;
      this.enqueue(member);
      if (this.ready.size < layers.size) this.passed++;
      return value;
    }
    this.passed = 0;
    return layers.size > 0 && !this.isClosed ? this.waker.wait() : END;
  }

  private readonly onNews = (member: Member<T>): void => {
    this.enqueue(member);
    this.waker.wake();
  };

  private enqueue(member: Member<T>): void {
    if (member.isReady) return;
    member.isReady = true;
    this.ready.push(member);
  }

  protected override release(): void {
    closeAll(this.layers);
  }
}
