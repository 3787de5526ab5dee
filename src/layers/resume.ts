import type { Gap } from "../core/gap";
import { Layer } from "../core/layer";

/** Lets a chain that still holds an element, because the protocol looked at it, be read by `pull()` again. */
export class Resume<T> extends Layer<T, T> {
  pull(): T | Gap {
    return this.source.shift();
  }
}
