import { checkType, complaint } from "../core/arguments";
import { Phase } from "../core/iterable-decorator";
import { CursorSource } from "../sources/cursor-source";
import { Explorer } from "./explorer";
import { ownPhase } from "./handle";

/**
 * An explorer over an array that can change direction. {@link cursor} makes one.
 *
 * @category Pipelines
 */
export interface TwoWayExplorer<T> extends Explorer<T> {
  /**
   * Turns round on the current element, and returns this explorer. With `backwards`, it sets the direction instead. An
   * explorer that has run past either end comes back in at that end.
   *
   * @example
   * const letters = cursor(["a", "b"]);
   * letters.borrow().toArray(); // → ["a", "b"]
   * letters.reverse().toArray(); // → ["b", "a"]
   */
  reverse(backwards?: boolean): this;
}

/**
 * Starts a pipeline over an array that can change direction with `reverse()`. It starts at the first element, going
 * forwards.
 *
 * @example
 * const letters = cursor(["a", "b", "c"]);
 * letters.iterNext();
 * letters.reverse().toArray(); // → ["b", "a"]
 *
 * @category Pipelines
 */
export function cursor<T>(array: readonly T[]): TwoWayExplorer<T> {
  if (!Array.isArray(array)) throw new TypeError(complaint("cursor(array)", "array", "an array", array));
  const source = new CursorSource<T>(array);
  const explorer: TwoWayExplorer<T> = Object.assign(new Explorer(source), {
    reverse(backwards?: boolean) {
      if (backwards !== undefined) checkType("reverse", "backwards", backwards, "boolean");
      source.turn(backwards, ownPhase(explorer) === Phase.Delivered);
      return explorer;
    },
  });
  return explorer;
}
