import { complaint } from "../../core/arguments";
import { hasMethod } from "../../core/state-core";
import type { Entry } from "../entry";
import { snapshot } from "../values/snapshot";

/** A Node `EventEmitter`, an `EventTarget`, or anything else with one of these pairs of methods. */
export type Emitter =
  | { on(event: never, listener: never): unknown; off(event: never, listener: never): unknown }
  | { on(event: never, listener: never): unknown; removeListener(event: never, listener: never): unknown }
  | {
      addEventListener(event: never, listener: never): unknown;
      removeEventListener(event: never, listener: never): unknown;
    };

// `on` comes first, because only that makes a Node stream flow.
const METHOD_PAIRS = [
  ["on", "off"],
  ["on", "removeListener"],
  ["addEventListener", "removeEventListener"],
];

export function listen(
  record: (entry: Entry) => void,
  emitter: Emitter,
  events: readonly (string | symbol)[],
): () => void {
  const call = "listen(emitter, ...events)";
  const methods = METHOD_PAIRS.find((pair) => pair.every((name) => hasMethod(emitter, name)));
  if (!methods) throw new TypeError(complaint(call, "emitter", "an EventEmitter or EventTarget", emitter));
  if (events.length === 0) throw new TypeError(`${call}: name at least one event`);
  for (const event of events) {
    if (typeof event === "string" || typeof event === "symbol") continue;
    throw new TypeError(complaint(call, "each event", "a string or symbol", event));
  }
  const [add, remove] = methods.map((name) =>
    (Reflect.get(emitter, name) as (...args: unknown[]) => unknown).bind(emitter),
  );
  const undo = [...new Set(events)].map((event) => {
    const id = String(event);
    const listener = (...args: unknown[]): void =>
      record({ type: "event", text: id, attributes: { id }, args: snapshot(args) });
    add(event, listener);
    return () => remove(event, listener);
  });
  return () => undo.splice(0).forEach((removeListener) => removeListener());
}
