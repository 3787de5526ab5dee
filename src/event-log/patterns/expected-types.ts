/** A matcher of Vitest, Jest or sinon, or a Standard Schema. */
type ValueMatcher =
  | { asymmetricMatch(actual: unknown): boolean }
  | { test(actual: unknown): boolean; and: unknown }
  | { readonly "~standard": unknown };

/** A `T`, in which a matcher may stand for any part, and a RegExp for a part that can be spelt out. */
type Expected<T> =
  | T
  | ValueMatcher
  | (T extends string | number | bigint | boolean
      ? RegExp
      : T extends (...args: never[]) => unknown
        ? never
        : T extends ReadonlyMap<infer K, infer V>
          ? ReadonlyMap<Expected<K>, Expected<V>>
          : T extends ReadonlySet<infer V>
            ? ReadonlySet<Expected<V>>
            : T extends object
              ? EachExpected<T>
              : never);

type EachExpected<T> = { readonly [K in keyof T]: Expected<T[K]> };

/** The parameters and the result of each of the last six overloads. A function with fewer repeats its first. */
type Signatures<F> = F extends {
  (...args: infer A1): infer R1;
  (...args: infer A2): infer R2;
  (...args: infer A3): infer R3;
  (...args: infer A4): infer R4;
  (...args: infer A5): infer R5;
  (...args: infer A6): infer R6;
}
  ? [args: A1 | A2 | A3 | A4 | A5 | A6, result: R1 | R2 | R3 | R4 | R5 | R6]
  : [args: unknown[], result: unknown];

export type ExpectedArguments<F> = Extract<EachExpected<Signatures<F>[0]>, readonly unknown[]>;
export type ExpectedResult<F> = Expected<Awaited<Signatures<F>[1]>>;
