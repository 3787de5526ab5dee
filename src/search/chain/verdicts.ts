/** Says whether the element at a position is wanted. */
export type PositionTest = (position: number) => boolean;

const UNKNOWN = 0;
const NO = 1;
const YES = 2;

/** Makes `test` run at most once for each position, at the price of a byte for each. */
export function remembering(test: (position: number) => unknown, expectedLength: number): PositionTest {
  let verdicts = new Uint8Array(expectedLength);
  return (position) => {
    if (position >= verdicts.length) {
      const grown = new Uint8Array(2 * position + 16);
      grown.set(verdicts);
      verdicts = grown;
    }
    if (verdicts[position] === UNKNOWN) verdicts[position] = test(position) ? YES : NO;
    return verdicts[position] === YES;
  };
}
