/** The object behind each spy. */
export const spied = new WeakMap<object, object>();

/** The key under which a log has its printed lines. It is registered, so that the ESM and CommonJS builds share it. */
export const LINES: unique symbol = Symbol.for("iter-explorer.lines");

/** Marks a pattern or a verification, of either build. */
export const CHAIN: unique symbol = Symbol.for("iter-explorer.chain");

export function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

export function unspied<T>(value: T): T {
  return (spied.get(value as object) ?? value) as T;
}

/** Such as `"Promise"`. Unlike `instanceof` it holds across realms, and Jest runs tests in one of their own. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

export function sourceOf(fn: unknown): string {
  return typeof fn === "function" ? Function.prototype.toString.call(fn) : "";
}

export function isNative(fn: unknown): boolean {
  return /\{\s*\[native code\]\s*\}$/.test(sourceOf(fn).slice(-40));
}

export function enumerableKeys(value: object): PropertyKey[] {
  const keys: PropertyKey[] = Object.keys(value);
  for (const symbol of Object.getOwnPropertySymbols(value)) {
    if (Object.prototype.propertyIsEnumerable.call(value, symbol)) keys.push(symbol);
  }
  return keys;
}

export function isRegExp(value: unknown): value is RegExp {
  return isObject(value) && tagOf(value) === "RegExp";
}

/** Unlike `test`, it neither reads nor moves the `lastIndex` of a global RegExp. */
export function occursIn(text: string, pattern: RegExp): boolean {
  return text.search(pattern) >= 0;
}
