import type { Place } from "../values/compare";
import { asRecorded, type CompareOptions, findDifference, MISSING } from "../values/compare";
import { classOf, isDataObject } from "../values/classes";
import { isAsymmetric } from "../values/foreign-matchers";
import { format, isIdentifier } from "../values/format";
import { isObject, sourceOf } from "../values/kinds";

// How the parts of a pattern, and their near misses, read in a report.

const LONGEST_SOURCE = 60;
const WIDEST_VALUE = 70;
const LEAD = 20;

export function labelOfFunction(fn: (...args: never[]) => unknown): string {
  const source = sourceOf(fn).replace(/\s+/g, " ");
  return source.length > LONGEST_SOURCE ? fn.name || `${source.slice(0, LONGEST_SOURCE)}…` : source;
}

/** Such as `user.roles[0]: wanted "admin", got "guest"`. `root` names the whole value, unless it is empty. */
export function explainDifference(
  root: string,
  wanted: unknown,
  got: unknown,
  options: CompareOptions,
): string | undefined {
  const found = findDifference(wanted, got, options);
  if (!found) return undefined;
  const place = withinMatcher(found, options);
  const show = (value: unknown): string => (value === MISSING ? "nothing" : format(value));
  const [want, have] = aroundDifference(show(place.wanted), show(asRecorded(place.got, options.states)));
  const isTwin = isObject(place.wanted) && isObject(place.got) && want === have;
  const sameClass = isTwin && classOf(place.wanted).identity === classOf(place.got).identity;
  const remark = !isTwin ? "" : sameClass ? " (another one)" : " (of another class of that name)";
  return `${pathOf(root, place)}: wanted ${want}, got ${have}${remark}`;
}

/** A matcher such as `objectContaining` only says no. The field that it objects to is looked for in its sample. */
function withinMatcher(place: Place, options: CompareOptions): Place {
  const { sample, inverse } = Object(place.wanted) as { sample?: unknown; inverse?: boolean };
  const got = asRecorded(place.got, options.states);
  if (!isAsymmetric(place.wanted) || !isDataObject(sample) || inverse || !isObject(got)) return place;
  for (const key of Object.keys(sample)) {
    const inner = findDifference(
      sample[key],
      key in got ? Reflect.get(got, key) : MISSING,
      {},
      { key, parent: place },
    );
    if (inner) return withinMatcher(inner, {});
  }
  return place;
}

function pathOf(root: string, place: Place): string {
  const keys: PropertyKey[] = [];
  for (let each = place; each.parent; each = each.parent) keys.push(each.key!);
  const path = root + keys.reverse().map(accessor).join("");
  return (path.length > WIDEST_VALUE ? `…${path.slice(-WIDEST_VALUE)}` : path).replace(/^\./, "");
}

function accessor(key: PropertyKey): string {
  if (typeof key !== "string" || /^\d+$/.test(key)) return `[${String(key)}]`;
  return isIdentifier(key.replace(/\(\)$/, "")) ? `.${key}` : `[${JSON.stringify(key)}]`;
}

/** Cuts two long texts so that each shows where they part. */
export function aroundDifference(a: string, b: string, width = WIDEST_VALUE): [string, string] {
  let common = 0;
  while (common < a.length && a[common] === b[common]) common++;
  const isLong = Math.max(a.length, b.length) > width && common > width - LEAD && a !== b;
  const cut = (text: string): string => {
    const rest = isLong ? `…${text.slice(common - LEAD)}` : text;
    return rest.length > width ? `${rest.slice(0, width)}…` : rest;
  };
  return [cut(a), cut(b)];
}
