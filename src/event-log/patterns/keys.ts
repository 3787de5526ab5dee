import { complaint } from "../../core/arguments";
import { hasMethod } from "../../core/state-core";
import type { Entry } from "../entry";
import { exactValue } from "../lines/long-integers";
import { isRegExp } from "../values/kinds";
import { labelOfFunction } from "./labels";
import { forCallback } from "./unrecorded";

/** What ties entries together: an attribute's name, a RegExp with one group, or a function of the entry. */
export type EntryKey = string | RegExp | ((entry: Entry) => unknown);

export interface Key {
  readonly label: string;
  /** `undefined` if the entry has none. */
  readonly of: (entry: Entry) => unknown;
  /** The attribute that it is. */
  readonly field?: string;
}

export function toKey(method: string, name: string, given: EntryKey): Key {
  if (typeof given === "string") {
    const of = (entry: Entry): unknown =>
      Object.hasOwn(entry.attributes, given) ? exactValue(entry, entry.attributes[given], given) : undefined;
    return { label: JSON.stringify(given), of, field: given };
  }
  if (isRegExp(given)) return byGroup(method, name, given);
  if (typeof given === "function") return byFunction(method, name, given);
  const wanted = "an attribute's name, a RegExp with one group, or a function of the entry";
  throw new TypeError(complaint(`${method}(${name})`, name, wanted, given));
}

function byGroup(method: string, name: string, given: RegExp): Key {
  const flags = given.flags.replace(/[gy]/g, "");
  // With an empty alternative it matches any text, and the result shows how many groups there are.
  const groups = new RegExp(`${given.source}|`, flags).exec("")!.length - 1;
  if (groups !== 1) {
    throw new TypeError(
      `${method}(${name}): the RegExp must have one group, around the key as in /id=(\\w+)/, but ${String(given)} has ${groups}. ` +
        "Write other groups as (?:…).",
    );
  }
  const pattern = new RegExp(given.source, flags);
  return { label: String(given), of: ({ text }) => pattern.exec(text)?.[1] };
}

function byFunction(method: string, name: string, given: (entry: Entry) => unknown): Key {
  function of(entry: Entry): unknown {
    const key = given(forCallback(entry));
    if (typeof key !== "object" || !hasMethod(key, "then") || entry.args.includes(key))
      return exactValue(entry, key);
    throw new TypeError(`${method}(${name}): the function returned a promise. It must answer at once.`);
  }
  return { label: labelOfFunction(given), of };
}
