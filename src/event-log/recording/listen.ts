import { complaint } from "../../core/arguments";
import { hasMethod } from "../../core/state-core";
import { type Entry, NO_ARGS, withFacts } from "../entry";
import { unspied } from "../values/kinds";
import { snapshot } from "../values/snapshot";
import type { Moment } from "./store";

/** A Node `EventEmitter`, an `EventTarget`, or anything else with one of these pairs of methods. */
export type Emitter =
  | { on(event: never, listener: never): unknown; off(event: never, listener: never): unknown }
  | { on(event: never, listener: never): unknown; removeListener(event: never, listener: never): unknown }
  | {
      addEventListener(event: never, listener: never): unknown;
      removeEventListener(event: never, listener: never): unknown;
    };

/** A log that can take an entry after the fact. */
export interface Timeline {
  /** Whether the arguments of events are recorded. */
  readonly keepsValues: boolean;
  /** Whether a later call of `listen` records this event of the emitter. */
  isTakenOver(event: EventName): boolean;
  now(): Moment;
  insert(entry: Entry, moment: Moment): void;
  /** Notes an event that was emitted, and that nobody has asked to record. */
  miss(entry: Entry): void;
}

type EventName = string | symbol;
type Method = (...args: unknown[]) => unknown;
type Undo = () => unknown;

// `on` comes first, because only that makes a Node stream flow.
const METHOD_PAIRS = [
  ["on", "off"],
  ["on", "removeListener"],
  ["addEventListener", "removeEventListener"],
];

/**
 * An event must come before what its other listeners do. So the moment at which it sets out is noted, and its
 * entry is put there. Where it can, the listener also goes first, to see the arguments before others change them.
 */
export function listen(timeline: Timeline, emitter: Emitter, events: readonly EventName[]): () => void {
  const [add, remove] = checkArguments(emitter, events);
  const names = [...new Set(events)];
  const canGoFirst = add === "on" && hasMethod(emitter, "prependListener");
  const starts = new Map<EventName, Moment>();
  const missed = new Map<EventName, Entry>();

  function subscribe(method: string, event: EventName, listener: Method, ...options: unknown[]): Undo {
    const methods = emitter as unknown as Record<string, Method>;
    methods[method](event, listener, ...options);
    return () => methods[remove](event, listener, ...options);
  }

  function entryOf(event: EventName, given: readonly unknown[]): Entry {
    const id = String(event);
    const entry = { type: "event", text: id, attributes: { id }, args: NO_ARGS };
    if (!timeline.keepsValues) return withFacts(entry, { emitter: unspied(emitter), lacksValues: true });
    const { values: args, states } = snapshot(given);
    return withFacts({ ...entry, args }, { states, emitter: unspied(emitter) });
  }

  function record(event: EventName, given: readonly unknown[]): void {
    if (timeline.isTakenOver(event)) return;
    timeline.insert(entryOf(event, given), starts.get(event) ?? timeline.now());
  }

  /** Watches the method that sends events. */
  function watch(method: string, onListened?: (event: EventName, args: unknown[]) => void): Undo {
    return watchSending(timeline, unspied(emitter), method, starts, (event, args) => {
      if (names.length === 0) record(event, args);
      else if (listeners.has(event)) onListened?.(event, args);
      else timeline.miss(missed.get(event) ?? missed.set(event, entryOf(event, [])).get(event)!);
    });
  }

  const listeners = new Map(names.map((event) => [event, (...args: unknown[]) => record(event, args)]));
  const undo = names.map((event) =>
    subscribe(canGoFirst ? "prependListener" : add, event, listeners.get(event)!),
  );
  if (canGoFirst) {
    // A program that cleans up with `removeAllListeners` must not end the recording.
    const standIn = (event: EventName, args: unknown[]): void => {
      const present = (emitter as { listeners?(event: unknown): unknown[] }).listeners?.(event);
      if (present?.includes(listeners.get(event)) === false) record(event, args);
    };
    undo.push(watch("emit", standIn));
    const needsOn = hasMethod(emitter, "pipe")
      ? names.filter((name) => name === "data" || name === "readable")
      : [];
    undo.push(...needsOn.map((event) => subscribe(add, event, () => {})));
  } else if (add === "addEventListener" && ("nodeType" in emitter || "document" in emitter)) {
    // The DOM sends events without dispatchEvent too, and at the target it runs capturing listeners first.
    const noteStart = (event: EventName) => (sent: unknown) => {
      if ((sent as { target: unknown }).target === emitter) starts.set(event, timeline.now());
      else starts.delete(event);
    };
    undo.push(...names.map((event) => subscribe(add, event, noteStart(event), true)));
  } else {
    undo.push(watch(add === "on" ? "emit" : "dispatchEvent"));
  }
  return () => undo.splice(0).forEach((restore) => restore());
}

function checkArguments(emitter: Emitter, events: readonly EventName[]): string[] {
  const call = "listen(emitter, ...events)";
  const methods = METHOD_PAIRS.find((pair) => pair.every((name) => hasMethod(emitter, name)));
  if (!methods) throw new TypeError(complaint(call, "emitter", "an EventEmitter or EventTarget", emitter));
  if (events.length === 0 && !showsAllEvents(emitter)) {
    throw new TypeError(
      `${call}: name at least one event. Only of a Node emitter that has no emit of its own can all events be known.`,
    );
  }
  for (const event of events) {
    if (typeof event === "string" || typeof event === "symbol") continue;
    throw new TypeError(complaint(call, "each event", "a string or symbol", event));
  }
  return methods;
}

/** An `emit` that a class has redefined may send elsewhere, as that of socket.io does, and events may come past it. */
function showsAllEvents(emitter: object): boolean {
  let owner = Reflect.getPrototypeOf(emitter);
  while (owner && !Object.hasOwn(owner, "emit")) owner = Reflect.getPrototypeOf(owner);
  const isNodeEmitter = owner !== null && Object.hasOwn(owner, "prependListener") && hasMethod(emitter, "on");
  return isNodeEmitter && Object.isExtensible(emitter);
}

/** For each wrapper that was ended while a later one lay on top of it, the property that it had replaced. */
const ended = new WeakMap<object, PropertyDescriptor | undefined>();

/** Wraps the method that sends events, so that `starts` has the moment at which each one under way set out. */
function watchSending(
  timeline: Timeline,
  emitter: object,
  method: string,
  starts: Map<EventName, Moment>,
  beforeSending: (event: EventName, args: unknown[]) => void,
): Undo {
  const send: unknown = Reflect.get(emitter, method);
  if (typeof send !== "function") return () => {};
  function wrapper(this: unknown, ...args: unknown[]): unknown {
    if (ended.has(wrapper)) return Reflect.apply(send as Method, this, args);
    const event = (
      method === "emit" ? args[0] : (args[0] as { type?: string } | undefined)?.type
    ) as EventName;
    const outer = starts.get(event);
    starts.set(event, timeline.now());
    try {
      beforeSending(event, args.slice(1));
      return Reflect.apply(send as Method, this, args);
    } finally {
      if (outer) starts.set(event, outer);
      else starts.delete(event);
    }
  }
  const replaced = Object.getOwnPropertyDescriptor(emitter, method);
  Reflect.defineProperty(emitter, method, { value: wrapper, writable: true, configurable: true });
  return () => {
    ended.set(wrapper, replaced);
    for (let top; ended.has((top = Object.getOwnPropertyDescriptor(emitter, method)?.value as object));) {
      const earlier = ended.get(top);
      const restored = earlier
        ? Reflect.defineProperty(emitter, method, earlier)
        : Reflect.deleteProperty(emitter, method);
      if (!restored) break;
    }
  };
}
