import { setKey } from "../core/keys";

/** The result so far for one key. Being an object, it is updated without a second look into the `Map`. */
export interface Tally<R> {
  result: R;
}

/** The state of `reduceBy`. A compiled loop calls `fn` itself, so that the engine can inline it. */
export class Tallies<T, K, R> {
  readonly byKey = new Map<K, Tally<R>>();

  constructor(
    readonly fn: (result: R, value: T, index: number) => R,
    private readonly makeSeed: (key: K) => R,
  ) {}

  of(key: K): Tally<R> {
    return this.byKey.get(key) ?? this.open(key);
  }

  private open(key: K): Tally<R> {
    const { makeSeed } = this;
    const tally = { result: makeSeed(key) };
    setKey("reduceBy", this.byKey, key, tally);
    return tally;
  }
}

export function resultsOf<K, R>(tallies: Map<K, Tally<R>>): Map<K, R> {
  const results = new Map<K, R>();
  for (const [key, { result }] of tallies) results.set(key, result);
  return results;
}
