/** What `filter(Boolean)` keeps of `T`. */
export type Truthy<T> = Exclude<T, null | undefined | false | 0 | 0n | "">;

/**
 * TypeScript types the `[word, word.length]` that a callback returns as `(string | number)[]`. Of such an array of
 * mixed items this is their type, and of any other `T` it is `never`.
 */
export type MixedItem<T> = T extends readonly (infer Item)[]
  ? number extends T["length"]
    ? IfUnion<Item>
    : never
  : never;

type IfUnion<T, Whole = T> = T extends unknown ? ([Whole] extends [T] ? never : Whole) : never;

/** An array of keys and values, from which neither type is inferred. */
export type LoosePair<K, V> = readonly [K | V][K extends unknown ? 0 : never][];
