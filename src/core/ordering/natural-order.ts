// The one order of `sorted`, `sortedBy`, `min`, `max` and `mergeSorted`. Values compare as `<` does, and are refused
// where it gives no answer. What has no place in any order goes last, in either direction.
import { complaint, describe } from "../arguments";
import { Column } from "./column";
import { compareNumerals, isNumeral } from "./numerals";
import { isList, operandOf, UNORDERED } from "./operand";
import { type KeyOrder, type Order, positionsInOrder } from "./sort";

/** The order for one run of `method`. It must learn each key before it compares that. */
export class NaturalOrder implements KeyOrder {
  readonly compare: Order;
  readonly column = new Column();
  /** The columns that a later key may still turn from numbers to text. */
  private numeric: Column[] = [];

  /** With a `direction` of -1 the greatest comes first. A list gives each item of the keys its own. */
  constructor(
    method: string,
    private readonly direction: number | readonly number[] = 1,
  ) {
    this.compare =
      typeof direction === "number"
        ? wholeOrder(method, direction, this.column)
        : itemwiseOrder(method, direction, this.column);
  }

  get readings(): number {
    return 2 ** this.numeric.length;
  }

  learn(key: unknown): boolean {
    if (!this.column.learn(key)) return false;
    this.numeric = this.column.all().filter(({ isNumeric }) => isNumeric);
    return true;
  }

  assume(reading: number): void {
    const { numeric } = this;
    for (let i = 0; i < numeric.length; i++) numeric[i].isNumeric = (reading & (1 << i)) === 0;
  }

  /** A string counts only beside objects that spell numbers, so one that came before those is looked at again. */
  review(keys: readonly unknown[]): void {
    if (this.readings > 1) for (const key of keys) this.learn(key);
  }

  positionsOf(keys: readonly unknown[]): ArrayLike<number> {
    return positionsInOrder(keys, this.compare, this.direction);
  }
}

function wholeOrder(method: string, direction: number, column: Column): Order {
  let besideNull: unknown;
  return (a, b) => {
    // Numbers and texts have comparisons of their own, which the engine can then keep quick.
    if (typeof a === "number" && typeof b === "number" && !Number.isNaN(a - b)) return (a - b) * direction;
    if (typeof a === "string" && typeof b === "string" && !column.isNumeric)
      return a < b ? -direction : a > b ? direction : 0;
    // 30 and "n/a" would never meet if `null` stood between them, so its neighbours are compared with each other.
    const neighbour = a === null ? b : b === null ? a : undefined;
    if (typeof neighbour === "string" || Number.isFinite(neighbour))
      compare(method, direction, undefined, (besideNull ??= neighbour), neighbour);
    return compare(method, direction, column, a, b);
  };
}

/** The order of keys that are arrays, with a direction for each item. A missing key goes last. */
function itemwiseOrder(method: string, directions: readonly number[], column: Column): Order {
  function isMissing(key: unknown): boolean {
    if (isList(key) && key.length === directions.length) return false;
    if (key === undefined || key === null) return true;
    const wanted = `an array of ${directions.length}, one for each item of descending`;
    const length = isList(key) ? ` of ${key.length}` : "";
    throw new TypeError(complaint(`${method}(key)`, "each key", wanted, key) + length);
  }
  return (a, b) => {
    const [lacksA, lacksB] = [isMissing(a), isMissing(b)];
    if (lacksA || lacksB) return Number(lacksA) - Number(lacksB);
    for (let i = 0; i < directions.length; i++) {
      const order = compareItem(
        method,
        directions[i],
        column.items[i],
        (a as unknown[])[i],
        (b as unknown[])[i],
      );
      if (order !== 0) return order;
    }
    return 0;
  };
}

function compare(
  method: string,
  direction: number,
  column: Column | undefined,
  a: unknown,
  b: unknown,
  areItems = false,
): number {
  if (isList(a) && isList(b)) return compareItems(method, direction, column, a, b);
  const x = operandOf(a);
  const y = operandOf(b);
  const lateX = lateness(x, y, column);
  const lateY = lateness(y, x, column);
  if (lateX + lateY > 0) return lateX - lateY;
  if (x === UNORDERED || y === UNORDERED) {
    if (areItems) return Number(x === UNORDERED) - Number(y === UNORDERED);
    if (x !== y) throw incomparable(method, a, b);
    throw new TypeError(`${method}(): these objects have no order of their own. Give a key or a comparison.`);
  }
  if (column?.isNumeric && isNumeral(x) && isNumeral(y)) {
    const order = compareNumerals(x, y);
    column.hasLeftTextOrder ||= order < 0 !== x < y || order > 0 !== x > y;
    return order * direction;
  }
  if (x! < y!) return -direction;
  if (x! > y!) return direction;
  if (x! <= y!) return 0;
  throw incomparable(method, a, b);
}

function compareItems(
  method: string,
  direction: number,
  column: Column | undefined,
  a: unknown[],
  b: unknown[],
): number {
  for (let i = 0; i < a.length && i < b.length; i++) {
    const order = compareItem(method, direction, column?.items[i], a[i], b[i]);
    if (order !== 0) return order;
  }
  return (a.length - b.length) * direction;
}

function compareItem(
  method: string,
  direction: number,
  column: Column | undefined,
  a: unknown,
  b: unknown,
): number {
  if (a === b) return 0;
  if (typeof a === "string" && typeof b === "string" && !column?.isNumeric)
    return a < b ? -direction : direction;
  if (typeof a === "number" && typeof b === "number" && !Number.isNaN(a - b)) return (a - b) * direction;
  return compare(method, direction, column, a, b, true);
}

/** After all that has a place comes `null`, then `NaN`, and then `undefined`. Among plain numbers, `null` is 0. */
function lateness(operand: unknown, beside: unknown, column: Column | undefined): number {
  if (operand === null)
    return column?.isNumeric || typeof beside === "string" || beside === UNORDERED ? 1 : 0;
  return operand === undefined ? 3 : Number.isNaN(operand) ? 2 : 0;
}

function incomparable(method: string, a: unknown, b: unknown): TypeError {
  return new TypeError(
    `${method}(): cannot put ${describe(a)} and ${describe(b)} in order, as they are of different kinds. Filter one kind out, or convert it.`,
  );
}
