import { checkType, complaint } from "../core/arguments";
import { checkArity, takingOne } from "../core/arity";
import { Phase } from "../core/iterable-decorator";
import { CursorSource } from "../sources/cursor-source";
import { Explorer } from "./explorer";
import { ownPhase } from "./handle";

/** An explorer over an array that can change direction. */
export interface TwoWayExplorer<T> extends Explorer<T> {
  /**
   * Turns round on the current element, or sets the direction if `backwards` is given. Turned round past either
   * end, it comes back in at that end. Returns this explorer.
   */
  reverse(backwards?: boolean): this;
}

/** An explorer over `array` that starts at its first element and can `reverse()`. */
export const cursor = /* @__PURE__ */ takingOne(function cursor<T>(array: readonly T[]): TwoWayExplorer<T> {
  checkArity("cursor", arguments, 1);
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
});
