import { notSync } from "../core/arguments";
import { closeAll } from "../core/closing";
import type { ExplorerError } from "../core/explorer-error";
import { END, type Gap, WAIT } from "../core/gap";
import { type IterableDecorator, PHASE, Phase } from "../core/iterable-decorator";
import { type Layer, SourceLayer } from "../core/layer";
import { EXPANSION, Expansion, expansionOf, type StateCore } from "../core/state-core";

/** Reads a user's state core. With `upstream`, that core is a user's layer on top of it. */
export class CoreSource<T> extends SourceLayer<T> {
  /** The core still stands on the element pulled last. */
  private standing: boolean;
  private finished = false;
  /** The depth that `rootCurrent()` made the root, for a core that knows nothing of it. */
  private rootDepth = 0;

  constructor(
    protected readonly core: StateCore<T>,
    private readonly upstream?: Layer<unknown>,
  ) {
    super(upstream);
    this.standing = (core as Partial<IterableDecorator<T>>)[PHASE] === Phase.Delivered;
  }

  override get label(): string {
    return this.core.constructor === Object ? "core" : (this.core.constructor?.name ?? "");
  }

  pull(): T | Gap {
    if (this.finished) return END;
    if (this.standing) {
      this.standing = false;
      this.core.iterNext();
    }
    const live = this.askCore();
    if (live === WAIT) return WAIT;
    if (live && (this.rootDepth === 0 || this.depthOfLast() >= 0)) {
      this.standing = true;
      return this.core.yield();
    }
    // A layer may stop before its source does, so it is closed even at its end.
    this.finished = !live && !this.upstream;
    this.release();
    return END;
  }

  protected askCore(): boolean | typeof WAIT {
    const live: unknown = this.core.checkPoint();
    if (!(live instanceof Promise)) return Boolean(live);
    throw notSync("checkPoint", "the result", "a boolean", live);
  }

  protected closeCore(): void {
    this.core.close?.();
  }

  override [EXPANSION](): Expansion {
    const own = expansionOf(this.core);
    return own && (this.upstream?.[EXPANSION]() || own);
  }

  override openLast(): boolean {
    if (!this.standing) return true;
    try {
      this.core.expandChildren!();
    } catch (error) {
      // Only now does it show that the layer merely passes the call on, to a source that cannot expand.
      const refused = (error as ExplorerError | undefined)?.code === "ITER_NOT_EXPANDABLE";
      if (refused && this.upstream?.[EXPANSION]() === Expansion.None) return false;
      throw error;
    }
    this.standing = this[EXPANSION]() === Expansion.Deferred;
    return true;
  }

  override depthOfLast(): number {
    return (this.core.depth?.() ?? 0) - this.rootDepth;
  }

  override rootLast(): void {
    if (this.upstream?.[EXPANSION]()) this.upstream.rootLast();
    else this.rootDepth += this.depthOfLast();
  }

  override putBack(): void {
    this.standing = false;
  }

  protected override release(): void {
    if (this.finished) return;
    this.finished = true;
    const { upstream } = this;
    if (!upstream) return this.closeCore();
    // What the layer delivered is consumed, so a borrowed explorer must not get it back.
    if (this.standing && upstream.holds()) upstream.skip();
    closeAll([{ close: () => this.closeCore() }, upstream]);
  }
}
