import { isNumeral } from "./numerals";
import { isList, operandOf } from "./operand";

/** As text, such a string would fall among the numerals. */
const STARTS_AS_NUMBER = /^-?\d/;

/**
 * What the keys have shown at one place, which is the whole key or one position in keys that are arrays. Objects there
 * compare as numbers only if all of them spell numbers.
 */
export class Column {
  /** Those of the positions within it at which there have been objects. */
  readonly items: (Column | undefined)[] = [];
  /** All objects so far have spelt numbers, and there has been one. */
  isNumeric = false;
  /** Two of its values were put in an order that they would not have as text. */
  hasLeftTextOrder = false;
  private isText = false;

  /** Says whether the key has changed how this column, or one within it, compares. */
  learn(key: unknown): boolean {
    if (typeof key === "string") return this.isNumeric && STARTS_AS_NUMBER.test(key) && this.learnText(key);
    if (Array.isArray(key)) return this.learnItems(key);
    if (typeof key !== "object" || this.isText || isList(key)) return false;
    const text = textOf(key);
    return text !== undefined && this.learnText(text);
  }

  /** This column and all within it. */
  all(): Column[] {
    return [this, ...this.items.flatMap((item) => item?.all() ?? [])];
  }

  private learnItems(key: readonly unknown[]): boolean {
    let hasChanged = false;
    for (let i = 0; i < key.length; i++) {
      if (typeof key[i] === "object") this.items[i] ??= new Column();
      if (this.items[i]?.learn(key[i])) hasChanged = true;
    }
    return hasChanged;
  }

  private learnText(text: string): boolean {
    const wasNumeric = this.isNumeric;
    this.isNumeric = isNumeral(text);
    this.isText = !this.isNumeric;
    return this.isNumeric !== wasNumeric;
  }
}

function textOf(object: object | null): string | undefined {
  try {
    const operand = operandOf(object);
    return typeof operand === "string" ? operand : undefined;
  } catch {
    // It fails again if it is ever compared, which a later item of a key may never be.
    return undefined;
  }
}
