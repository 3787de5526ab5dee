import { classOf } from "../values/classes";
import { spellPrimitive } from "../values/format";
import { isObject, unspied } from "../values/kinds";
import type { States } from "../values/state";
import { type Mask, MASKED } from "./mask";
import { type Outline, outlineOf, Verbatim } from "./outline";
import type { Style } from "./style";

/** Up to this many values, data that is shared is written out in each place, so that it prints as a copy of it does. */
const MOST_UNFOLDED = 10_000;
/** An instance within so many others is shortened to the name of its class. */
const DEEPEST_INSTANCE = 3;

/** An object that is being written. */
interface Frame {
  readonly object: object | undefined;
  readonly outline: Outline;
  next: number;
  /** How many instances it is or lies within. */
  readonly instances: number;
}

/**
 * Recorded values on one line, separated by commas. Unlike `format` it leaves out no data, at any size or depth. An object
 * that is met again within itself, or in large data anywhere, is `#1=` where it is written and `#1` afterwards.
 */
export function printValues(values: readonly unknown[], states: States | undefined, style: Style): string {
  if (!values.some(isObject)) return values.map((value) => printPrimitive(value, style.mask)).join(", ");
  return write(values, states, style, true) ?? write(values, states, style, false)!;
}

function printPrimitive(value: unknown, mask: Mask): string {
  if (typeof value === "function" ? mask.hidesInstance(value) : mask.hidesPrimitive(value)) return MASKED;
  if (typeof value === "symbol") return mask.text(String(value));
  return spellPrimitive(typeof value === "string" ? mask.text(value) : value);
}

/** Works from a stack and not by recursion. `undefined` if it was to unfold shared data, and that has become too much. */
function write(
  values: readonly unknown[],
  states: States | undefined,
  style: Style,
  unfolds: boolean,
): string | undefined {
  const pieces: string[] = [];
  /** For each object that is not written again: the piece at which it starts. */
  const starts = new Map<object, number>();
  const numbers = new Map<number, number>();
  const all = { open: "", labels: values.map((_, i) => (i > 0 ? ", " : "")), parts: [...values], close: "" };
  const stack: Frame[] = [{ object: undefined, outline: all, next: 0, instances: 0 }];

  function referTo(object: object): string | undefined {
    const start = starts.get(object);
    if (start === undefined) return undefined;
    if (!numbers.has(start)) pieces[start] = `#${numbers.set(start, numbers.size + 1).size}=${pieces[start]}`;
    return `#${numbers.get(start)}`;
  }

  /** `undefined` for an object that has to be entered. */
  function inOnePiece(part: unknown): string | undefined {
    if (!isObject(part)) return printPrimitive(part, style.mask);
    return Verbatim.textOf(part) ?? (style.mask.hidesInstance(part) ? MASKED : referTo(unspied(part)));
  }

  function enter(object: object, { instances }: Frame): void {
    const info = classOf(object);
    const outline = outlineOf(object, info, states, instances >= DEEPEST_INSTANCE, style);
    starts.set(object, pieces.push(outline.open) - 1);
    stack.push({ object, outline, next: 0, instances: instances + Number(!info.isData) });
  }

  for (let count = 0, frame; (frame = stack.at(-1));) {
    // At least every other piece has a character.
    if (pieces.length > 2 * style.width) break;
    const { outline, object } = frame;
    if (frame.next === outline.parts.length) {
      pieces.push(outline.close);
      stack.pop();
      if (unfolds) starts.delete(object!);
      continue;
    }
    if (unfolds && ++count > MOST_UNFOLDED) return undefined;
    const label = outline.labels[frame.next];
    const part = outline.parts[frame.next++];
    const text = inOnePiece(part);
    pieces.push(label + (text ?? ""));
    if (text === undefined) enter(unspied(part as object), frame);
  }
  return pieces.join("");
}
