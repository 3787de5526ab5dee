import type { Source } from "iter-explorer";
import { applyDiff } from "./apply";
import type { Mutable } from "./mutator";
import type { Verb } from "./verbs";

/** Told what became of each message. */
export interface Monitor {
  delivered(id: string): void;
  refused(id: string, error: unknown): void;
}

/** Carries diffs to elements that the sender knows only by ID. */
export class Bus {
  private readonly elements = new Map<string, Mutable>();
  private readonly queue: [id: string, verbs: Source<Verb>][] = [];

  constructor(private readonly monitor: Monitor) {}

  /** Returns what detaches the element again. */
  attach(element: Mutable): () => void {
    if (this.elements.has(element.id)) throw new RangeError(`an element ${element.id} is attached already`);
    this.elements.set(element.id, element);
    return () => void (this.elements.get(element.id) === element && this.elements.delete(element.id));
  }

  /** Delivers at once. A message that a change listener sends waits until the one under way is done. */
  send(id: string, verbs: Source<Verb>): void {
    if (this.queue.push([id, verbs]) > 1) return;
    try {
      for (const message of this.queue) this.deliver(...message);
    } finally {
      this.queue.length = 0;
    }
  }

  private deliver(id: string, verbs: Source<Verb>): void {
    try {
      const element = this.elements.get(id);
      if (!element) throw new RangeError(`no element ${id} is attached`);
      applyDiff(element, verbs);
    } catch (error) {
      return this.monitor.refused(id, error);
    }
    this.monitor.delivered(id);
  }
}
