import { classOf } from "./classes";
import { isAsymmetric, isSchema, isSinonMatcher } from "./foreign-matchers";
import { isObject, unspied } from "./kinds";

const DEEPEST = 6;
const MOST_VALUES = 500;
const ASCII_IDENTIFIER = /^[a-z_$][\w$]*$/i;
const NEEDS_ESCAPES = /[^ !#-[\]-~]/;
const IDENTIFIER = /^[\p{L}_$][\p{L}\d_$]*$/u;

/** Values as one line of source-like text, separated by commas. Very deep or large ones end in "…". No getter runs. */
export function format(...values: readonly unknown[]): string {
  return formatAll(values);
}

export function formatAll(values: readonly unknown[]): string {
  const formatter = new Formatter(MOST_VALUES + values.length);
  let text = "";
  for (let i = 0; i < values.length; i++) text += (i > 0 ? ", " : "") + formatter.show(values[i]);
  return text;
}

/** A string as it is, anything else formatted. */
export function asText(value: unknown): string {
  return typeof value === "string" ? value : format(value);
}

export function isIdentifier(key: string): boolean {
  return ASCII_IDENTIFIER.test(key) || IDENTIFIER.test(key);
}

// The printed log spells values with these too.

/** Any value but an object. */
export function spellPrimitive(value: unknown): string {
  if (typeof value === "string") return NEEDS_ESCAPES.test(value) ? JSON.stringify(value) : `"${value}"`;
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return `[function ${String(unspied(value).name) || "anonymous"}]`;
  return Object.is(value, -0) ? "-0" : String(value);
}

export function spellKey(key: string): string {
  return isIdentifier(key) ? key : JSON.stringify(key);
}

export function spellDate(date: Date): string {
  return date.toJSON() ?? "Invalid Date";
}

class Formatter {
  private readonly path: object[] = [];

  constructor(private budget: number) {}

  show(given: unknown): string {
    if (!isObject(given)) return spellPrimitive(given);
    const value = unspied(given);
    if (this.path.includes(value)) return "[circular]";
    this.path.push(value);
    try {
      return (Array.isArray(value) ? undefined : this.showMatcher(value)) ?? this.showObject(value);
    } catch {
      // A revoked proxy, for one. Recording must not make the call fail.
      return "[unreadable]";
    } finally {
      this.path.pop();
    }
  }

  private showObject(value: object): string {
    const { name, kind } = classOf(value);
    if (kind === "Array") return `[${this.list(value as unknown[], this.show)}]`;
    if (kind === "Typed" || kind === "Set") return `${name} [${this.list(value as Set<unknown>, this.show)}]`;
    if (kind === "Map") return `${name} {${this.list(value as Map<unknown, unknown>, this.showMember)}}`;
    if (kind === "Date") return spellDate(value as Date);
    if (kind === "RegExp" || name === "URL") return String(value);
    if (kind === "Error" || name === "DOMException")
      return `${(value as Error).name}: ${(value as Error).message}`;
    const fields = this.list(Object.keys(value), (key) => this.showField(value, key));
    return name === "Object" ? `{${fields}}` : `${name} {${fields}}`;
  }

  private showMatcher(value: object): string | undefined {
    if (isSinonMatcher(value)) return `sinon.match<${value.message}>`;
    if (isSchema(value)) return `Schema<${classOf(value).name}>`;
    if (!isAsymmetric(value)) return undefined;
    const { sample } = value as { sample?: unknown };
    const shown = typeof sample === "function" ? sample.name : sample === undefined ? "" : this.show(sample);
    return `${value.toString === Object.prototype.toString ? "Matcher" : String(value)}<${shown}>`;
  }

  private showMember([key, item]: [unknown, unknown]): string {
    return `${this.show(key)} => ${this.show(item)}`;
  }

  private showField(value: object, key: string): string {
    const { get, value: item } = Object.getOwnPropertyDescriptor(value, key)!;
    return `${spellKey(key)}: ${get ? "[getter]" : this.show(item)}`;
  }

  private list<T>(items: Iterable<T>, showItem: (this: Formatter, item: T) => string): string {
    let text = "";
    let separator = "";
    for (const item of items) {
      if (this.budget <= 0 || this.path.length > DEEPEST) return `${text}${separator}…`;
      this.budget--;
      text += separator + showItem.call(this, item);
      separator = ", ";
    }
    return text;
  }
}
