/** Says whether the element at a position is wanted. */
export type PositionTest = (position: number) => boolean;

export interface RememberingTest extends PositionTest {
  /** The element at this position has changed. */
  forget(position: number): void;
}

const UNKNOWN = 0;
const NO = 1;
const YES = 2;

/** Makes `test` run at most once for each position, at the price of a byte for each. */
export function remembering(test: (position: number) => unknown, expectedLength: number): RememberingTest {
  let verdicts = new Uint8Array(expectedLength);
  function verdictAt(position: number): boolean {
    if (position >= verdicts.length) {
      const grown = new Uint8Array(2 * position + 16);
      grown.set(verdicts);
      verdicts = grown;
    }
    if (verdicts[position] === UNKNOWN) verdicts[position] = test(position) ? YES : NO;
    return verdicts[position] === YES;
  }
  return Object.assign(verdictAt, {
    forget: (position: number) => void verdicts.fill(UNKNOWN, position, position + 1),
  });
}
