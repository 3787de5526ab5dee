import { checkFunction, checkLimit, checkOptions } from "../core/arguments";
import { closeAll } from "../core/closing";
import { END, type Gap, isGap } from "../core/gap";
import { Layer } from "../core/layer";
import { allButWidest, DEFAULT_DEPTH_LIMIT, RunawayGuard } from "../core/runaway-guard";
import { EXPANSION, Expansion } from "../core/state-core";
import { isPlainArray } from "../sources/array-source";
import type { Opener } from "../sources/open-source";

/**
 * The options of `expand`, `expandAll` and `expandWith`, which limit how deep a tree is opened. The roots have depth 0.
 *
 * @category Pipelines
 */
export interface ExpandOptions {
  /** Nodes at this depth count as leaves, so nothing deeper is visited. By default there is no limit. */
  maxDepth?: number | undefined;
  /**
   * A node deeper than this throws `ITER_LIMIT`, because such a depth usually means a cycle. The default is 1,000,000.
   */
  depthLimit?: number | undefined;
}

export interface ExpandSettings<T> extends Required<ExpandOptions> {
  readonly method: string;
  readonly children: (value: T) => unknown;
}

export function expandSettings<T>(
  method: string,
  children: (value: T) => unknown,
  options: ExpandOptions = {},
): ExpandSettings<T> {
  checkFunction(method, "children", children);
  checkOptions(method, options, ["maxDepth", "depthLimit"]);
  const { maxDepth = Infinity, depthLimit = DEFAULT_DEPTH_LIMIT } = options;
  checkLimit(method, "maxDepth", maxDepth);
  checkLimit(method, "depthLimit", depthLimit);
  return { method, children, maxDepth, depthLimit };
}

/** All that a sequence of children has to be. A search makes one for each step, so it should be light. */
export interface Level<T> {
  pull(): T | Gap;
  readonly weight?: number;
  putBack?(): void;
  close(): void;
}

/** Can replace an element by its children. The open sequences are kept on a stack, not in calls. */
export class Expand<T> extends Layer<T, T> {
  /** `levels[d]` holds the elements of depth `d`. An array is read in place, at `positions[d]`. */
  readonly levels: (readonly T[] | Level<T>)[];
  readonly positions: number[] = [0];
  /** The depth of the innermost open level. Entries above it are stale. */
  top = 0;
  last: T = undefined as T;
  readonly guard: RunawayGuard;

  constructor(
    source: Layer<T>,
    readonly settings: ExpandSettings<T>,
    /** Without one, `children` must return ready levels. */
    private readonly opener?: Opener,
  ) {
    super(source);
    this.levels = [source];
    this.guard = new RunawayGuard(settings, "use walk() with a key");
    this.guard.watch(() => allButWidest(this.levels.slice(0, this.top + 1).map(weightOf)));
  }

  override get label(): string {
    return this.settings.method === "expand" ? "expand" : "";
  }

  pull(): T | Gap {
    if (this.isClosed) return END;
    const { levels, positions } = this;
    for (let top = this.top; ; top = --this.top) {
      const level = levels[top];
      let value: T | Gap = END;
      if (!Array.isArray(level)) value = (level as Level<T>).pull();
      else if (positions[top] < level.length) value = level[positions[top]++] as T;
      if (!isGap(value)) {
        this.guard.checkDepth(top);
        return (this.last = value);
      }
      if (value !== END || top === 0) return value;
    }
  }

  override openLast(): boolean {
    const { children, maxDepth } = this.settings;
    if (this.top < maxDepth) this.enter(children(this.last));
    return true;
  }

  /** Makes what `children` returned the innermost level. */
  enter(result: unknown): void {
    if (result === null || result === undefined) return;
    let level = result as readonly T[] | Level<T>;
    if (isPlainArray(result)) {
      if (result.length === 0) return;
      this.guard.checkDepth(this.top + 1);
    } else if (this.opener) {
      level = this.opener.openResult(this.settings.method, result, true);
    }
    // The callback has closed the pipeline, which could not know of this source yet.
    if (this.isClosed) return closeLevels([level]);
    this.levels[++this.top] = level;
    this.positions[this.top] = 0;
  }

  override [EXPANSION](): Expansion {
    return Expansion.Immediate;
  }

  /** Once `rootLast()` has dropped the roots, the source has no say any more. */
  protected override get steered(): Layer<unknown> | undefined {
    return this.levels[0] === this.source ? this.source : undefined;
  }

  override depthOfLast(): number {
    return this.top + super.depthOfLast();
  }

  override rootLast(): void {
    if (this.top === 0) return super.rootLast();
    const outer = this.levels.splice(0, this.top);
    this.positions.splice(0, this.top);
    this.top = 0;
    closeLevels(outer);
  }

  override putBack(): void {
    (this.levels[this.top] as Level<T>).putBack?.();
  }

  protected override release(): void {
    closeLevels(this.levels.slice(0, this.top + 1));
  }
}

function weightOf(level: readonly unknown[] | Level<unknown>): number {
  return Array.isArray(level) ? level.length : ((level as Level<unknown>).weight ?? 1);
}

function closeLevels(levels: unknown[]): void {
  closeAll(levels.filter((level) => !Array.isArray(level)).reverse() as Level<unknown>[]);
}
