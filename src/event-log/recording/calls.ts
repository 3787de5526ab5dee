import type { Entry } from "../entry";
import { format, formatAll } from "../values/format";
import { className, unspied } from "../values/kinds";
import { snapshot } from "../values/snapshot";

/** What is called: a method of `target`, or a plain function. */
export interface Callee {
  readonly target?: string;
  readonly name: string;
  /** The object itself, if the target was not given by name alone. */
  readonly object?: object;
}

/** Lets `on(object)` tell two instances of one class apart. Keyed by `args`, which outlasts `addAttrib`. */
export const calledObjects = new WeakMap<Entry["args"], object>();

export function nameOf(object: object): string {
  const real = unspied(object);
  return typeof real === "function" ? real.name : className(real);
}

export function callEntry(callee: Callee, args: readonly unknown[]): Entry {
  return calleeEntry("call", callee, `(${formatAll(args)})`, args);
}

export function outcomeEntry(type: "return" | "throw", callee: Callee, outcome: unknown): Entry {
  return calleeEntry(type, callee, ` ${type === "return" ? "returned" : "threw"} ${format(outcome)}`, [
    outcome,
  ]);
}

function calleeEntry(
  type: string,
  { target, name, object }: Callee,
  rest: string,
  given: readonly unknown[],
): Entry {
  const args = snapshot([...given]);
  if (object) calledObjects.set(args, unspied(object));
  if (target === undefined) return { type, text: name + rest, attributes: { name }, args };
  return { type, text: `${target}.${name}${rest}`, attributes: { target, name }, args };
}

/** Records a call and its outcome, and passes that on. */
export function recordCall(
  record: (entry: Entry) => void,
  callee: Callee,
  args: unknown[],
  call: () => unknown,
): unknown {
  const returned = (value: unknown): unknown => (record(outcomeEntry("return", callee, value)), value);
  const threw = (error: unknown): never => {
    record(outcomeEntry("throw", callee, error));
    throw error;
  };
  record(callEntry(callee, args));
  let result: unknown;
  try {
    result = call();
  } catch (error) {
    threw(error);
  }
  if (!isPlainPromise(result)) return returned(result);
  // Watching a promise marks it as handled. The caller gets a follower, so a rejection it ignores is still reported.
  const follower = result.then(returned, threw);
  for (const key of Object.keys(result))
    Object.defineProperty(follower, key, Object.getOwnPropertyDescriptor(result, key)!);
  return follower;
}

/** Other thenables are left alone: calling their `then` may start work, and a follower would lack their methods. */
export function isPlainPromise(value: unknown): value is Promise<unknown> {
  if (typeof value !== "object" || value === null || Object.hasOwn(value, "then")) return false;
  return className(value) === "Promise" && Object.prototype.toString.call(value) === "[object Promise]";
}
