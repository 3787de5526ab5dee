import { END, type Gap, WAIT } from "../core/gap";
import { Zip } from "../layers/zip";
import { activePump } from "./pump";

/**
 * A layer that ends before its source reports that only once the source is closed. Else a loop over many inner
 * sources would open them faster than they close.
 */
export class ClosingWait {
  private hasWaited = false;

  end(): Gap {
    if (this.hasWaited || !activePump().isClosing) return END;
    this.hasWaited = true;
    return WAIT;
  }
}

export class AsyncZip<T extends unknown[]> extends Zip<T> {
  private readonly closing = new ClosingWait();

  override pull(): T | Gap {
    const row = super.pull();
    return row === END ? this.closing.end() : row;
  }
}
