import { END, type Gap, isGap, isNone, NONE, WAIT } from "../core/gap";
import { SourceLayer } from "../core/layer";
import type { Dialect } from "../layers/dialect";
import { ChildReader } from "./child-reader";
import { keyReader } from "./key-reader";
import { Flag, type Node } from "./visit";
import type { VisitedSet } from "./visited";
import type { WalkSettings } from "./walk-options";

/** What all orders of a walk share, sync or async: reading children, and turning some away by their key. */
export abstract class Walk<T> extends SourceLayer<Node<T>> {
  readonly reader: ChildReader<T>;
  protected readonly keyOf: ((value: T) => unknown) | undefined;
  /** A subclass sets it, if there is a key. */
  protected visited: VisitedSet<T> | undefined = undefined;
  lastDepth = 0;
  /** A child whose key is being awaited. */
  private candidate: T | typeof NONE = NONE;

  /** `roots` is a checked source. */
  constructor(
    roots: unknown,
    readonly settings: WalkSettings<T>,
    dialect: Dialect,
  ) {
    super();
    this.keyOf = keyReader(settings, dialect);
    this.reader = new ChildReader(settings, dialect);
    this.reader.enter(undefined, roots, 0);
  }

  override get label(): string {
    return this.settings.method;
  }

  override depthOfLast(): number {
    return this.lastDepth;
  }

  /** From now on, a child that its key turns away is delivered too, as a marked leaf. */
  deliverRepeats(): void {
    const { visited } = this;
    this.visited =
      visited &&
      ((value, key, edge) =>
        visited(value, key, edge) ?? edge.visit(value).mark(Flag.Repeated | Flag.Skipped));
  }

  /** The next child of the innermost level that is let in. */
  protected nextChild(): Node<T> | Gap {
    const child = this.visited === undefined ? this.reader.pull() : this.nextUnvisited();
    if (!isGap(child)) this.reader.guard.checkDepth(child.depth);
    return child;
  }

  private nextUnvisited(): Node<T> | Gap {
    const { reader, keyOf, visited, candidate } = this;
    this.candidate = NONE;
    for (let value = isNone(candidate) ? reader.pullValue() : candidate; ; value = reader.pullValue()) {
      if (isGap(value)) return value;
      const key = keyOf!(value);
      if (isGap(key)) {
        this.candidate = value;
        return WAIT;
      }
      if (this.isClosed) return END;
      const child = visited!(value, key, reader);
      if (child !== undefined) return child;
    }
  }

  protected override release(): void {
    this.candidate = NONE;
    this.reader.close();
  }
}
