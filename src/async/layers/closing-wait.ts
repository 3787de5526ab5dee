import { END, type Gap } from "../../core/gap";
import { Zip } from "../../layers/zip";
import { activePump } from "../core/pump";
import { Waker } from "../core/slot";

/**
 * A layer that ends before its source reports that only once the source is closed. Else a loop over many inner
 * sources would open them faster than they close.
 */
export class ClosingWait {
  private hasEnded = false;
  /** Set while the source is closing. */
  private waker: Waker | undefined = undefined;

  end(): Gap {
    if (!this.hasEnded && activePump().closers.isBusy) {
      const waker = (this.waker = new Waker());
      activePump().closers.add(() => {
        this.waker = undefined;
        waker.wake();
      });
    }
    this.hasEnded = true;
    return this.waker?.wait() ?? END;
  }
}

export class AsyncZip<T extends unknown[]> extends Zip<T> {
  private readonly closing = new ClosingWait();

  override pull(): T | Gap {
    const row = super.pull();
    return row === END ? this.closing.end() : row;
  }
}
