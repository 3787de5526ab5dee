import { hasMethod } from "../state-core";

// What is done with a comparison that the user gives.

type Compare<T, R> = (a: T, b: T) => R;

/**
 * A key, as `sortedBy` takes it, compiles in the place of a comparison and would give a wrong order. It shows itself by
 * answering the same whatever its second argument is. Finding that out takes more calls, which a comparison that counts
 * them or draws random numbers would notice, so only a function that declares one parameter is asked.
 */
export function refusingKey<T, R>(method: string, compare: Compare<T, R>): Compare<T, R> {
  if (compare.length !== 1) return compare;
  function judge([ab, aa, ba, bb]: unknown[]): unknown {
    const isKey = ab === aa && ba === bb && ab !== ba;
    if (typeof ab === "number" && !isKey) return ab;
    // `(row) => (row.pinned ? -1 : 1)` answers so too, but puts exactly one of two rows first.
    if (typeof ab === "number" && ab < 0 !== Number(ba) < 0) return ab < 0 ? -1 : 1;
    throw new TypeError(
      `${method}(compare): compare answers as a key does. It must compare two elements, as (a, b) => a.time - b.time does.`,
    );
  }
  return (a, b) => {
    const answers = [compare(a, b), compare(a, a), compare(b, a), compare(b, b)];
    const isAsync = answers.some((answer) => hasMethod(answer, "then"));
    return (isAsync ? Promise.all(answers).then(judge) : judge(answers)) as R;
  };
}

/** As in a sort, `undefined` goes last, and `compare` is not asked about it. */
export function undefinedLast<T, R>(compare: Compare<T, R>): Compare<T, R | number> {
  return (a, b) =>
    a === undefined || b === undefined ? Number(a === undefined) - Number(b === undefined) : compare(a, b);
}
