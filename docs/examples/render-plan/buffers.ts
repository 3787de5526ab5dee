import { FRAME_SIZE, type Samples } from "./frame";
import { Service } from "./service";

type State = "free" | "announced" | "locked" | "emitted";

/** Lends out memory by name. A buffer goes through announce, lock and emit, and may be released after any. */
export class BufferProvider {
  private readonly states = new Map<string, State>();
  private readonly lent = new Map<string, Samples>();
  private readonly spare: Samples[] = [];

  /** How many buffers are not released. */
  get inUse(): number {
    return this.states.size;
  }

  /** Says that a buffer will be needed. */
  announce(name: string): void {
    this.check("announce", name, "free");
    this.states.set(name, "announced");
  }

  /** Gives the memory to write to. It may still hold an old frame. */
  lock(name: string): Samples {
    this.check("lock", name, "announced");
    const samples = this.spare.pop() ?? new Uint8ClampedArray(FRAME_SIZE);
    this.states.set(name, "locked");
    this.lent.set(name, samples);
    return samples;
  }

  /** Says that the writing is done. */
  emit(name: string): void {
    this.check("emit", name, "locked");
    this.states.set(name, "emitted");
  }

  release(name: string): void {
    this.check("release", name, "announced", "locked", "emitted");
    const samples = this.lent.get(name);
    if (samples) this.spare.push(samples);
    this.lent.delete(name);
    this.states.delete(name);
  }

  private check(action: string, name: string, ...allowed: State[]): void {
    const state = this.states.get(name) ?? "free";
    if (!allowed.includes(state)) {
      throw new Error(`cannot ${action} buffer ${name}: it is ${state}, not ${allowed.join(" or ")}`);
    }
  }
}

export const buffers = new Service(() => new BufferProvider());
