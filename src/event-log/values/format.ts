import { className, isAsymmetric, isObject, kindOf, unspied } from "./kinds";

const DEEPEST = 6;
const MOST_VALUES = 500;

/** Values as one line of source-like text, separated by commas. Very deep or large ones end in "…". No getter runs. */
export function format(...values: readonly unknown[]): string {
  return formatAll(values);
}

export function formatAll(values: readonly unknown[]): string {
  let budget = MOST_VALUES + values.length;
  const path: object[] = [];

  function list<T>(items: Iterable<T>, showItem: (item: T) => string): string {
    const parts: string[] = [];
    for (const item of items) {
      if (budget <= 0 || path.length > DEEPEST) return [...parts, "…"].join(", ");
      budget--;
      parts.push(showItem(item));
    }
    return parts.join(", ");
  }

  function field(value: object, key: string): string {
    const { get, value: item } = Object.getOwnPropertyDescriptor(value, key)!;
    return `${/^[\p{L}_$][\p{L}\d_$]*$/u.test(key) ? key : JSON.stringify(key)}: ${get ? "[getter]" : show(item)}`;
  }

  function showObject(value: object): string {
    const name = className(value);
    switch (kindOf(value)) {
      case "Array":
        return `[${list(value as unknown[], show)}]`;
      case "Typed":
      case "Set":
        return `${name} [${list(value as Set<unknown>, show)}]`;
      case "Map":
        return `${name} {${list(value as Map<unknown, unknown>, ([key, item]) => `${show(key)} => ${show(item)}`)}}`;
      case "Date":
        return (value as Date).toJSON() ?? "Invalid Date";
      case "RegExp":
        return String(value);
      case "Error":
        return `${(value as Error).name}: ${(value as Error).message}`;
      default:
        if (name === "URL") return String(value);
        return `${name === "Object" ? "" : `${name} `}{${list(Object.keys(value), (key) => field(value, key))}}`;
    }
  }

  function show(given: unknown): string {
    const value = unspied(given);
    if (typeof value === "string") return JSON.stringify(value);
    if (typeof value === "bigint") return `${value}n`;
    if (typeof value === "function") return `[function ${value.name || "anonymous"}]`;
    if (!isObject(value)) return String(value);
    if (path.includes(value)) return "[circular]";
    path.push(value);
    try {
      return showMatcher(value) ?? showObject(value);
    } catch {
      // A revoked proxy, for one. Recording must not make the call fail.
      return "[unreadable]";
    } finally {
      path.pop();
    }
  }

  function showMatcher(value: object): string | undefined {
    if (!("asymmetricMatch" in value && isAsymmetric(value))) return undefined;
    const { sample } = value as { sample?: unknown };
    const shown = typeof sample === "function" ? sample.name : sample === undefined ? "" : show(sample);
    return `${value.toString === Object.prototype.toString ? "Matcher" : String(value)}<${shown}>`;
  }

  return values.map(show).join(", ");
}

/** A string as it is, anything else formatted. */
export function asText(value: unknown): string {
  return typeof value === "string" ? value : format(value);
}
