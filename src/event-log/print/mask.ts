import { complaint } from "../../core/arguments";
import { withoutFields } from "../lines/field-values";
import { descendsFrom } from "../values/classes";
import { isRegExp } from "../values/kinds";

type Class = abstract new (...args: never[]) => unknown;

/** The name of a property, a RegExp for a part of any text, or a class. */
export type MaskItem = string | RegExp | Class;

export const MASKED = "*";

/** Says what the printed log shows as `*`. */
export class Mask {
  private readonly names: ReadonlySet<unknown>;
  private readonly patterns: readonly RegExp[];
  private readonly classes: readonly Class[];
  private readonly hiddenPrototypes = new WeakMap<object, boolean>();

  constructor(items: readonly MaskItem[]) {
    this.names = new Set(items.filter((item) => typeof item === "string"));
    this.patterns = items.filter(isRegExp).map(everywhere);
    this.classes = items.filter(isClass);
  }

  hidesProperty(key: PropertyKey): boolean {
    return this.names.has(key);
  }

  hidesInstance(value: object): boolean {
    const prototype = this.classes.length > 0 ? prototypeOf(value) : null;
    if (prototype === null) return false;
    const isHidden =
      this.hiddenPrototypes.get(prototype) ?? this.classes.some((maker) => descendsFrom(prototype, maker));
    this.hiddenPrototypes.set(prototype, isHidden);
    return isHidden;
  }

  /** As for `expect.any`, a number counts as an instance of `Number`, and so on. */
  hidesPrimitive(value: unknown): boolean {
    return this.classes.includes(value?.constructor as Class);
  }

  /** For a text as it is, before any quotes or escapes are added. */
  text(text: string): string {
    for (const pattern of this.patterns) text = text.replace(pattern, (part) => part && MASKED);
    return text;
  }

  /** The fields of a JSON or logfmt line count as properties. */
  fieldsOf(line: string): string {
    return this.names.size > 0 ? withoutFields(line, this.names, MASKED) : line;
  }
}

export function checkMask(method: string, items: unknown): void {
  const call = `${method}(options)`;
  if (!Array.isArray(items)) throw new TypeError(complaint(call, "mask", 'an array such as ["id"]', items));
  for (const item of items as unknown[]) {
    if (typeof item === "string" || isRegExp(item) || isClass(item)) continue;
    throw new TypeError(complaint(call, "each item of mask", "a property's name, a RegExp or a class", item));
  }
}

function isClass(item: unknown): item is Class {
  return typeof item === "function" && Object(item.prototype) === item.prototype;
}

function everywhere({ source, flags }: RegExp): RegExp {
  return new RegExp(source, `${flags.replace(/[gy]/g, "")}g`);
}

function prototypeOf(value: object): object | null {
  try {
    return Reflect.getPrototypeOf(value);
  } catch {
    // A revoked proxy.
    return null;
  }
}
