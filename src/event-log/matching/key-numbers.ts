import { classOf } from "../values/classes";
import { fits } from "../values/compare";
import { format } from "../values/format";
import { isObject, unspied } from "../values/kinds";

/** The number of an entry that has no key. */
export const NO_KEY = 0;

/**
 * Numbers keys from 1 on. Keys compare as in a `Map`, except that data compares deeply, since recording has
 * copied it.
 */
export class KeyNumbers {
  /** The first key that got each number. */
  readonly keys: unknown[] = [undefined];
  private readonly numbers = new Map<unknown, number>();
  /** The numbers of data, by its text. */
  private readonly lookAlikes = new Map<string, number[]>();

  numberOf(given: unknown): number {
    if (given === undefined) return NO_KEY;
    const key = Object(given) === given ? unspied(given) : given;
    if (isObject(key) && classOf(key).isData) return this.numberOfData(key);
    let number = this.numbers.get(key);
    if (number === undefined) this.numbers.set(key, (number = this.keys.push(given) - 1));
    return number;
  }

  private numberOfData(key: object): number {
    // Sorted, so that the order of properties and members does not count.
    const text = format(key).match(/\w+/g)?.sort().join() ?? "";
    const similar = this.lookAlikes.get(text) ?? [];
    this.lookAlikes.set(text, similar);
    let number = similar.find((each) => fits(this.keys[each], key) === true);
    if (number === undefined) similar.push((number = this.keys.push(key) - 1));
    return number;
  }
}
