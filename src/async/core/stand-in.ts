import type { Gap } from "../../core/gap";
import type { Layer } from "../../core/layer";
import type { Closers } from "./closers";
import type { Awaiter } from "./follow";
import { activePump, type Driver, withPump } from "./pump";

/** Takes the place of the pump while a layer is pulled, so that `wake` learns when that layer has news. */
export class StandIn<T> implements Driver {
  /** The one that pulled last. The layer knows of this stand-in only from a pull. */
  private pump!: Driver;

  constructor(
    readonly layer: Layer<T>,
    readonly wake: () => void,
  ) {}

  pull(): T | Gap {
    this.pump = activePump();
    return withPump(this, () => this.layer.pull());
  }

  get closers(): Closers {
    return this.pump.closers;
  }

  get awaiter(): Awaiter | undefined {
    return this.pump.awaiter;
  }

  abort(reason: unknown): void {
    this.pump.abort(reason);
  }
}
