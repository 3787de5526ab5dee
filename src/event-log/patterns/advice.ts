import type { ArityAdvice } from "../../core/arity";
import { format, formatAll } from "../values/format";

// For an argument too many: the call that was probably meant.

function each(method: string, values: unknown[]): string {
  return values.map((value) => `.${method}(${format(value)})`).join("");
}

export const meantArguments: ArityAdvice = (method, [name, ...args]) =>
  `For its arguments, write ${method}(${format(name)}).arg(${formatAll(args)}).`;

export const meantSequence: ArityAdvice = (method, [first, ...rest]) =>
  `For a sequence, write ${method}(${format(first)})${each("before", rest)}.`;

export const meantRepeated: ArityAdvice = (method, all) => `Write ${each(method, all).slice(1)}.`;

export const meantPattern: ArityAdvice = (method, [first, ...rest]) =>
  `Call it once for each, or for a sequence write ${method}(entry(${format(first)})${each("before", rest)}).`;

export const meantAny: ArityAdvice = () => "Use a RegExp or a predicate that picks them all.";
