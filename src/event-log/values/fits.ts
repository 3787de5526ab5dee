import { sameKey } from "../../core/gap";
import {
  className,
  enumerableKeys,
  isAsymmetric,
  isBuiltIn,
  isObject,
  isRegExp,
  kindOf,
  occursIn,
  unspied,
} from "./kinds";
import { Pairing } from "./pairing";

type Pair = readonly [expected: unknown, actual: unknown];

/** Pairs that are being compared and so count as equal, which ends cycles. A trial adds a scope of its own. */
type Assumed = readonly Map<object, Set<object>>[];

/** Deep equality, in which a RegExp or an asymmetric matcher may stand for any expected value. */
export function fits(expected: unknown, actual: unknown, outer: Assumed = []): boolean {
  if (!isObject(expected)) return sameKey(unspied(expected), unspied(actual));
  const own = new Map<object, Set<object>>();
  const assumed = [...outer, own];
  const open: Pair[] = [[expected, actual]];
  for (let pair; (pair = open.pop());) {
    const [want, got] = pair.map(unspied);
    if (sameKey(want, got)) continue;
    if (isAsymmetric(want)) {
      if (!want.asymmetricMatch(got)) return false;
    } else if (isRegExp(want) && !isObject(got)) {
      if (!["string", "number", "bigint", "boolean"].includes(typeof got) || !occursIn(String(got), want))
        return false;
    } else if (!isObject(want) || !isObject(got)) {
      return false;
    } else if (!assumed.some((scope) => scope.get(want)?.has(got))) {
      own.set(want, (own.get(want) ?? new Set<object>()).add(got));
      if (!compareObjects(want, got, open, assumed)) return false;
    }
  }
  return true;
}

/** Compares what it can at once, and adds the parts to `open`. */
function compareObjects(want: object, got: object, open: Pair[], assumed: Assumed): boolean {
  const kind = kindOf(want);
  if (kind !== kindOf(got) || className(want) !== className(got)) return false;
  switch (kind) {
    case "Date":
      return sameKey(Number(want), Number(got));
    case "RegExp":
      return String(want) === String(got);
    case "Typed": {
      const [a, b] = [want as Uint8Array, got as Uint8Array];
      return a.length === b.length && a.every((item, i) => sameKey(item, b[i]));
    }
    case "Map":
    case "Set":
      return compareCollections(want as Set<unknown>, got as Set<unknown>, open, assumed);
    case "Array":
      if ((want as unknown[]).length !== (got as unknown[]).length) return false;
      (want as unknown[]).findIndex((item, i) => void open.push([item, (got as unknown[])[i]]));
      return true;
    case "Error":
      for (const key of ["name", "message", "cause"] as const)
        open.push([(want as Error)[key], (got as Error)[key]]);
      return compareFields(want, got, open);
    default:
      if (isBuiltIn(want, "Object")) return compareFields(want, got, open);
      // An instance that shows no state (a promise, private fields) equals only itself, or one that prints alike.
      if (kind === "Other" || Object.keys(want).length === 0)
        return printsItself(want) && String(want) === String(got);
      return compareFields(want, got, open);
  }
}

function printsItself(value: object): boolean {
  return typeof value.toString === "function" && !String(value).startsWith("[object ");
}

function compareFields(want: object, got: object, open: Pair[]): boolean {
  const keys = enumerableKeys(want);
  if (keys.length !== enumerableKeys(got).length || !keys.every((key) => Object.hasOwn(got, key)))
    return false;
  for (const key of keys) open.push([Reflect.get(want, key), Reflect.get(got, key)]);
  return true;
}

/** Primitive keys are looked up. The other entries are paired off, in whatever way works. */
function compareCollections(want: Set<unknown>, got: Set<unknown>, open: Pair[], assumed: Assumed): boolean {
  if (want.size !== got.size) return false;
  const actual = new Map(got.entries());
  const unpaired: Pair[] = [];
  for (const [key, item] of want.entries()) {
    if (isObject(key) || !actual.has(key)) {
      unpaired.push([key, item]);
    } else {
      open.push([item, actual.get(key)]);
      actual.delete(key);
    }
  }
  const left = [...actual];
  if (unpaired.length === 1) return open.push([unpaired[0], left[0]]) > 0;
  const places = unpaired.map((entry) =>
    left.flatMap((other, i) => (fits(entry, other, assumed) ? [i] : [])),
  );
  const pairing = new Pairing((i) => places[i]);
  return unpaired.every((_, i) => pairing.add(i));
}
