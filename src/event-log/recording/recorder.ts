import { checkOptionalFunction, checkType, complaint } from "../../core/arguments";
import { checkArity } from "../../core/arity";
import { type Entry, NO_ARGS, NO_ATTRIBUTES, withFacts, withTime } from "../entry";
import { attach, type ChunkSource, type ProcessLike } from "../lines/attach";
import { type Input, LineFeed } from "../lines/feed";
import { lineSettings, type LineSettings, type LogOptions } from "../lines/options";
import { asText, format } from "../values/format";
import { isObject, unspied } from "../values/kinds";
import { snapshot } from "../values/snapshot";
import { asReceiver, callEntry, type Inlet, nameOf } from "./calls";
import { captureConsole } from "./console";
import { type Emitter, listen, type Timeline } from "./listen";
import { LiveSource, whenEnded } from "./live-sources";
import { spyOnFunction, spyOnObject } from "./spy";
import { nextSerial, Store } from "./store";

const WRITTEN: Input = { name: "what was written", numbered: false, isLive: () => true, lenient: true };

/** The half of an `EventLog` that takes entries. The methods that record by hand return the log. */
export abstract class Recorder {
  /** @internal */
  private readonly firstStore = new Store();
  /** @internal */
  private readonly record = (entry: Entry): void => this.store.add(withTime(entry, this.readClock()));
  /** @internal */
  private readonly inlet: Inlet = {
    record: this.record,
    origin: {},
    numberOf: (name, object) => this.store.targets.numberOf(name, object),
  };
  /** @internal */
  protected readonly clock: () => number;
  /** @internal The line buffer of `write`. */
  written: LineFeed | undefined = undefined;

  /** @internal */
  constructor(clock: () => number) {
    this.clock = clock;
    this.firstStore.origins.add(this.inlet.origin);
  }

  /** @internal */
  get store(): Store {
    return this.firstStore.current();
  }

  /** @internal Without it, `pino(log)` would take the log for its options and print to the terminal. */
  get writable(): boolean {
    return true;
  }

  /** Records an entry of type `event`, with `classifier` as its `id` attribute. */
  event(classifier: string, text: string): this;
  /** Records an event with arguments. */
  event(name: string, first: unknown, ...others: unknown[]): this;
  /** Records an event: a text, or any other value, as `events.push(value)` would. */
  event(value: unknown): this;
  event(...args: unknown[]): this {
    const [first, ...rest] = args;
    if (args.length === 1 && typeof first !== "string") {
      const { values, states } = snapshot(args);
      const entry = { type: "event", text: format(first), attributes: NO_ATTRIBUTES, args: values };
      this.record(withFacts(entry, { states, summarised: values, form: "value" }));
      return this;
    }
    const isClassified = rest.length === 1 && typeof rest[0] === "string";
    if (args.length !== 1) checkType("event", isClassified ? "classifier" : "name", first, "string");
    return isClassified
      ? this.message("event", rest[0] as string, [], { id: first })
      : this.message("event", first as string, rest);
  }

  /** Records a call of `target.name(...args)`. An object as `target` goes by the name of its class. */
  call(target: string | object, name: string, ...args: unknown[]): this {
    const named = typeof target === "string";
    if (!named && Object(target) !== target) {
      throw new TypeError(complaint("call(target, name)", "target", "a name or an object", target));
    }
    checkType("call", "name", name, "string");
    const receiver = asReceiver(target);
    const callee = { target: named ? target : nameOf(target), name };
    const targetNumber = receiver && this.inlet.numberOf(callee.target, receiver);
    this.record(callEntry(callee, { receiver, owner: receiver, by: "hand", targetNumber }, args));
    return this;
  }

  /** Records an entry of type `warn`. Further arguments go into its `args`. */
  warn(text: string, ...args: unknown[]): this {
    return this.message("warn", text, args);
  }

  /** Records an entry of type `error`. Further arguments go into its `args`. */
  error(text: string, ...args: unknown[]): this {
    return this.message("error", text, args);
  }

  /** Records an entry of type `fatal`. Further arguments go into its `args`. */
  fatal(text: string, ...args: unknown[]): this {
    return this.message("fatal", text, args);
  }

  /** Records an entry of type `create`. Further arguments go into its `args`. */
  create(text: string, ...args: unknown[]): this {
    return this.message("create", text, args);
  }

  /** Records an entry of type `destroy`. Further arguments go into its `args`. */
  destroy(text: string, ...args: unknown[]): this {
    return this.message("destroy", text, args);
  }

  /** Records an entry of any type. Its text shows the type, the attributes and the arguments. */
  note(type: string, attributes: object = {}, ...args: unknown[]): this {
    checkType("note", "type", type, "string");
    if (!isObject(attributes) || Array.isArray(attributes)) {
      throw new TypeError(complaint("note(type, attributes)", "attributes", "an object", attributes));
    }
    const copy = { ...attributes };
    const fields = Object.entries(copy).map(([key, value]) => `${key}=${format(value)}`);
    const text = [type, ...fields, ...args.map(asText)].join(" ");
    const { values, states } = snapshot([copy, ...args]);
    const entry = { type, text, attributes: values[0] as Entry["attributes"], args: values.slice(1) };
    this.record(withFacts(entry, { states, attributeStates: states, summarised: values, form: "note" }));
    return this;
  }

  /** Sets an attribute on the last entry. Throws `RangeError` if there is none. */
  addAttrib(key: string, value: unknown): this {
    checkArity("addAttrib", arguments, 2);
    checkType("addAttrib", "key", key, "string");
    const last = this.store.entries.at(-1);
    if (!last) throw new RangeError("addAttrib(key, value): the log is empty. Record an entry first.");
    const { values, states = [] } = snapshot([value]);
    const attributeStates = new Map([...(last.facts?.attributeStates ?? []), ...states]);
    const addedKeys = [...new Set([...(last.facts?.addedKeys ?? []), key])];
    const changed = { ...last, attributes: { ...last.attributes, [key]: values[0] } };
    this.store.replace(
      last,
      withTime(withFacts(changed, { ...last.facts, attributeStates, addedKeys }), last.time),
    );
    return this;
  }

  /**
   * A stand-in for `object` that records each method call, then its `return` or `throw` (for a promise, when it
   * settles). The object is not changed, so calls it makes on itself are not recorded.
   *
   * @param name The calls' target. Default: the name of the object's class.
   */
  spy<T extends object>(object: T, name?: string): T {
    checkArity("spy", arguments, 2);
    if (Object(object) !== object)
      throw new TypeError(complaint("spy(object)", "object", "an object", object));
    if (name !== undefined) checkType("spy", "name", name, "string");
    return spyOnObject(this.inlet, name ?? nameOf(object), object);
  }

  /** A function that does nothing, and records each `call` and `return`. */
  fn(name: string): (...args: unknown[]) => undefined;
  /** A function that runs `impl`, and records each `call`, then its `return` or `throw`. */
  fn<F extends (...args: never[]) => unknown>(name: string, impl: F): F;
  fn(name: string, impl?: (...args: never[]) => unknown): unknown {
    checkArity("fn", arguments, 2);
    checkType("fn", "name", name, "string");
    checkOptionalFunction("fn", "impl", impl);
    return spyOnFunction(this.inlet, name, impl ?? (() => undefined));
  }

  /**
   * Records the named events as entries of type `event`, with the name as text and `id`. It is an ordinary
   * listener: on `data` it makes a stream flow, and on `error` it handles the error. With no names it records all
   * that a Node emitter emits, and adds no listener. Returns what undoes it.
   */
  listen(emitter: Emitter, ...events: (string | symbol)[]): () => void {
    const timeline: Timeline = {
      now: () => ({ serial: nextSerial(), time: this.readClock() }),
      insert: (entry, { serial, time }) => this.store.insert(withTime(entry, time), serial),
      miss: (entry) => void this.store.missed.add(entry),
    };
    const stop = listen(timeline, emitter, events);
    this.store.emitters.add(unspied(emitter));
    return stop;
  }

  /** Records console output instead of printing it, with the method's name as type. Returns what restores it. */
  captureConsole(): () => void {
    checkArity("captureConsole", arguments, 0);
    return captureConsole(this.record);
  }

  /** Takes a logger's output, as text or UTF-8 bytes. Each non-blank line becomes an entry when its end comes. */
  write(chunk: string | Uint8Array): boolean {
    if (typeof chunk !== "string" && !ArrayBuffer.isView(chunk)) {
      throw new TypeError(complaint("write(chunk)", "chunk", "a string or bytes", chunk));
    }
    this.written ??= this.openFeed(lineSettings("write", {}), WRITTEN);
    this.written.push(chunk);
    return true;
  }

  /**
   * Records the lines of a child process (stdout and stderr), a Node or web stream, or an async iterable of chunks.
   * Each stream has a line buffer of its own, which is flushed at its end. Returns what undoes it.
   */
  attach(source: ChunkSource | ProcessLike, options: LogOptions = {}): () => void {
    checkArity("attach", arguments, 2);
    const settings = lineSettings("attach", options);
    const openFeed = (name: string, stream?: string): LineFeed =>
      this.openFeed(settings, { name, stream, numbered: false, isLive: () => true });
    return attach({ openFeed, openSource: () => this.openSource() }, source);
  }

  /**
   * Resolves when all attached sources have ended, whatever the exit code, and rejects if one could not be started
   * or read. From then on a `waitFor` that does not match rejects at once.
   */
  ended(): Promise<void> {
    checkArity("ended", arguments, 0);
    return whenEnded(this.store);
  }

  /** @internal The one way in for lines, from any text, file or stream. */
  openFeed(settings: LineSettings, input: Input): LineFeed {
    return new LineFeed(this.store, () => this.readClock(), settings, input);
  }

  /** @internal */
  openSource(catchUp?: () => void): LiveSource {
    return new LiveSource(this.store, catchUp);
  }

  /** @internal */
  private readClock(): number {
    const { clock } = this;
    const time = clock();
    if (Number.isFinite(time)) return time;
    throw new TypeError(
      complaint("EventLog(id, { clock })", "the clock's result", "a number of milliseconds", time),
    );
  }

  /** @internal Where a log stands in for a logger, more than the text is passed. That must not be lost. */
  private message(type: string, text: string, given: readonly unknown[], attributes = NO_ATTRIBUTES): this {
    checkType(type, "text", text, "string");
    if (given.length === 0) {
      this.record({ type, text, attributes, args: NO_ARGS });
    } else {
      const { values: args, states } = snapshot(given);
      this.record(withFacts({ type, text, attributes, args }, { states, summarised: args }));
    }
    return this;
  }
}
