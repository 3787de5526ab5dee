import { checkOptionalFunction, checkType, complaint } from "../../core/arguments";
import { type Entry, NO_ARGS, NO_ATTRIBUTES, withFacts, withTime } from "../entry";
import { attach, type ChunkSource, type ProcessLike } from "../lines/attach";
import type { Input, LineFeed } from "../lines/feed";
import { lineSettings, type LogOptions } from "../lines/options";
import type { Settings } from "../settings";
import { asText, format } from "../values/format";
import { isObject, unspied } from "../values/kinds";
import { snapshot } from "../values/snapshot";
import { asReceiver, callEntry, nameOf } from "./calls";
import { captureConsole } from "./console";
import { type Emitter, listen, type Timeline } from "./listen";
import { whenEnded } from "./live-sources";
import { LogState, STATE } from "./log-state";
import { spyOnFunction, spyOnObject } from "./spy";
import { nextSerial } from "./store";

const WRITTEN: Input = { name: "what was written", numbered: false, isLive: () => true, lenient: true };

/** The methods of an `EventLog` that record entries. Those that record one entry by hand return the log. */
export abstract class Recorder {
  /** @internal */
  declare readonly [STATE]: LogState;

  /** @internal */
  constructor(name: string, settings: Settings) {
    Object.defineProperty(this, STATE, {
      value: new LogState(this, name, settings),
      writable: true,
      configurable: true,
    });
  }

  /**
   * Records an event with a classifier and a text, and returns the log. The classifier becomes the attribute `id`.
   *
   * Two strings always mean a classifier and a text, never a name and an argument.
   *
   * @example
   * const log = new EventLog().event("net", "link up");
   * log.verifyEvent("net", "link up"); // passes
   */
  event(classifier: string, text: string): this;
  /**
   * Records an event with arguments, and returns the log. Match the arguments with `arg`.
   *
   * @example
   * const log = new EventLog().event("close", 1000, "bye");
   * log.verify(emitted("close").arg(1000, "bye")); // passes
   */
  event(name: string, first: unknown, ...others: unknown[]): this;
  /**
   * Records an event, and returns the log. Use it where a test would write `events.push(value)`.
   *
   * A string becomes the text of the entry. Any other value is recorded as it is at this moment, and {@link emitted}
   * compares it deeply.
   *
   * @example
   * const log = new EventLog().event("mount").event(7).event({ type: "ADD" });
   * log.verifyExactly("mount", 7, emitted({ type: "ADD" })); // passes
   */
  event(value: unknown): this;
  event(...args: unknown[]): this {
    const [first, ...rest] = args;
    if (args.length === 1 && typeof first !== "string") {
      const { values, states } = snapshot(args);
      const entry = { type: "event", text: format(first), attributes: NO_ATTRIBUTES, args: values };
      this[STATE].record(withFacts(entry, { states, summarised: values, form: "value" }));
      return this;
    }
    const isClassified = rest.length === 1 && typeof rest[0] === "string";
    if (args.length !== 1) checkType("event", isClassified ? "classifier" : "name", first, "string");
    return isClassified
      ? recordMessage(this, "event", rest[0] as string, [], { id: first })
      : recordMessage(this, "event", first as string, rest);
  }

  /**
   * Records a call of `target.name(...args)` by hand, and returns the log. If `target` is an object, the entry uses the
   * name of its class.
   *
   * No outcome is recorded. To assert on what a call returned or when it ended, record it with `spy` or `fn`.
   *
   * @example
   * new EventLog().call("db", "save", 7).texts(); // → ["db.save(7)"]
   */
  call(target: string | object, name: string, ...args: unknown[]): this {
    const state = this[STATE];
    const named = typeof target === "string";
    if (!named && Object(target) !== target) {
      throw new TypeError(complaint("call(target, name)", "target", "a name or an object", target));
    }
    checkType("call", "name", name, "string");
    const receiver = asReceiver(target);
    const callee = { target: named ? target : nameOf(target), name };
    const targetNumber = receiver && state.inlet.numberOf(callee.target, receiver);
    state.record(callEntry(callee, { receiver, owner: receiver, by: "hand", targetNumber }, args));
    return this;
  }

  /**
   * Records a message of type `warn`, and returns the log. Further arguments become the entry's `args`.
   *
   * @example
   * const log = new EventLog().warn("disk almost full", 95);
   * log.verify("disk").type("warn").arg(95); // passes
   */
  warn(text: string, ...args: unknown[]): this {
    return recordMessage(this, "warn", text, args);
  }

  /**
   * Records a message of type `error`, and returns the log. Further arguments become the entry's `args`.
   *
   * @example
   * const log = new EventLog().error("save failed", { code: 5 });
   * log.verify("failed").type("error").arg({ code: 5 }); // passes
   */
  error(text: string, ...args: unknown[]): this {
    return recordMessage(this, "error", text, args);
  }

  /**
   * Records a message of type `fatal`, and returns the log. Further arguments become the entry's `args`.
   *
   * @example
   * const log = new EventLog().fatal("no disk");
   * log.verify("no disk").type("fatal"); // passes
   */
  fatal(text: string, ...args: unknown[]): this {
    return recordMessage(this, "fatal", text, args);
  }

  /**
   * Records that something was created, as an entry of type `create`, and returns the log. Further arguments become the
   * entry's `args`.
   *
   * @example
   * const log = new EventLog().create("socket");
   * log.verifyEvent("create", "socket"); // passes
   */
  create(text: string, ...args: unknown[]): this {
    return recordMessage(this, "create", text, args);
  }

  /**
   * Records that something was destroyed, as an entry of type `destroy`, and returns the log. Further arguments become
   * the entry's `args`.
   *
   * @example
   * const log = new EventLog().create("socket").destroy("socket");
   * log.verifyPairs(event("create", "socket"), event("destroy", "socket")); // passes
   */
  destroy(text: string, ...args: unknown[]): this {
    return recordMessage(this, "destroy", text, args);
  }

  /**
   * Records an entry with a type and attributes of your choice, and returns the log. The entry's text shows the type,
   * the attributes and the arguments.
   *
   * @example
   * const log = new EventLog().note("request", { url: "/cart", status: 200 });
   * log.verify({ status: 200 }).type("request"); // passes
   */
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
    this[STATE].record(
      withFacts(entry, { states, attributeStates: states, summarised: values, form: "note" }),
    );
    return this;
  }

  /**
   * Sets an attribute on the last entry, and returns the log. It throws a `RangeError` if the log is empty.
   *
   * @example
   * const log = new EventLog().event("ready").addAttrib("port", 80);
   * log.verify("ready").attrib("port", 80); // passes
   */
  addAttrib(key: string, value: unknown): this {
    const state = this[STATE];
    checkType("addAttrib", "key", key, "string");
    const last = state.store.entries.at(-1);
    if (!last) throw new RangeError("addAttrib(key, value): the log is empty. Record an entry first.");
    const { values, states = [] } = snapshot([value]);
    const attributeStates = new Map([...(last.facts?.attributeStates ?? []), ...states]);
    const addedKeys = [...new Set([...(last.facts?.addedKeys ?? []), key])];
    const changed = { ...last, attributes: { ...last.attributes, [key]: values[0] } };
    state.store.replace(
      last,
      withTime(withFacts(changed, { ...last.facts, attributeStates, addedKeys }), last.time),
    );
    return this;
  }

  /**
   * Returns a stand-in for `object` that records the calls of its methods. Pass the stand-in to the code under test.
   *
   * - Each call is recorded as a `call` entry, and its outcome as a `return` or `throw` entry.
   * - The outcome of a native promise is recorded when it settles, and the caller gets a promise that follows it. Other
   *   thenables are returned as they are.
   * - The object itself is not changed, so the calls that it makes on itself are not recorded.
   * - Methods that have a symbol as their name are not recorded.
   * - You can stub a method of the stand-in, and its calls are still recorded.
   *
   * @param name The name of the object in the log. The default is the name of its class.
   *
   * @example
   * const log = new EventLog();
   * const cache = log.spy(new Map<string, number>([["a", 1]]), "cache");
   * cache.get("a"); // → 1
   * log.verifyCall("cache.get").arg("a").returns(1); // passes
   */
  spy<T extends object>(object: T, name?: string): T {
    if (Object(object) !== object)
      throw new TypeError(complaint("spy(object)", "object", "an object", object));
    if (name !== undefined) checkType("spy", "name", name, "string");
    return spyOnObject(this[STATE].inlet, name ?? nameOf(object), object);
  }

  /**
   * Returns a function that does nothing but record its calls under `name`. Pass it as a callback or a listener.
   *
   * @example
   * const log = new EventLog();
   * const onChange = log.fn("onChange");
   * onChange("a");
   * log.verifyExactly(call(onChange).arg("a")); // passes
   */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- So it fits any type of function, as `vi.fn()` does.
  fn(name: string): (...args: unknown[]) => any;
  /**
   * Returns a function that runs `impl` and records its calls under `name`.
   *
   * Each call is recorded as a `call` entry, and its outcome as a `return` or `throw` entry. The outcome of a native
   * promise is recorded when it settles.
   *
   * @example
   * const log = new EventLog();
   * const add = log.fn("add", (a: number, b: number) => a + b);
   * add(1, 2); // → 3
   * log.verify(call(add).arg(1, 2).returns(3)); // passes
   */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- So `impl` needs no types on its parameters.
  fn<F extends (...args: any[]) => any>(name: string, impl: F): F;
  fn(name: string, impl?: (...args: never[]) => unknown): unknown {
    checkType("fn", "name", name, "string");
    checkOptionalFunction("fn", "impl", impl);
    return spyOnFunction(this[STATE].inlet, name, impl ?? (() => undefined));
  }

  /**
   * Records the named events of a Node emitter or an `EventTarget`. It returns a function that stops the recording.
   *
   * - Each entry has the type `event`, the event's name as its text and `id`, and the event's arguments as its `args`.
   * - An event comes in the log before everything that its listeners do, and only once, however often you listen.
   * - For each name it adds a real listener. So listening to `data` makes a stream flow, and listening to `error`
   *   handles the error.
   * - With no names, it records all that a Node emitter emits, and adds no listener. That form is refused for an
   *   `EventTarget`, and for a class that has its own `emit`.
   * - Outside the DOM, it wraps the emitter's `emit` or `dispatchEvent` until you stop it.
   *
   * @example
   * import { EventEmitter } from "node:events";
   * const [log, socket] = [new EventLog(), new EventEmitter()];
   * log.listen(socket, "open", "close");
   * socket.emit("close", 1000);
   * log.verifyExactly(emitted("close").arg(1000)); // passes
   */
  listen(emitter: Emitter, ...events: (string | symbol)[]): () => void {
    const state = this[STATE];
    const listening = { emitter: unspied(emitter), events, isOver: false };
    const timeline: Timeline = {
      keepsValues: state.settings.values,
      isTakenOver: (event) => (state.store.listeningFor(listening.emitter, event) ?? listening) !== listening,
      now: () => ({ serial: nextSerial(), time: state.readClock() }),
      insert: (entry, { serial, time }) => state.store.insert(withTime(entry, time), serial),
      miss: (entry) => void state.store.missed.add(entry),
    };
    const stop = listen(timeline, emitter, events);
    state.store.listenings.add(listening);
    state.store.origins.add(listening.emitter);
    return () => {
      listening.isOver = true;
      stop();
    };
  }

  /**
   * Records what `console` would print, instead of printing it. It returns a function that restores the console.
   *
   * The type of an entry is the name of the console's method. The exceptions are `assert`, which gives `warn`, and
   * `table`, `group`, `count` and the timers, which give `log`. The output of winston's Console transport is recorded
   * too, but that of `process.stdout.write` is not.
   *
   * @example
   * const log = new EventLog();
   * const restore = log.captureConsole();
   * console.warn("disk almost full");
   * restore();
   * log.verify("disk").type("warn"); // passes
   */
  captureConsole(): () => void {
    return captureConsole(this[STATE].record);
  }

  /**
   * Records a logger's output, given as text or UTF-8 bytes, so that the log can be a destination as in `pino(log)`. It
   * always returns `true`.
   *
   * Each line that is not blank becomes an entry of type `line`. A line without its line break is not an entry yet, so
   * `verify` does not see it. `ensureNot` does see it, and fails if it matches.
   *
   * @example
   * const log = new EventLog();
   * log.write('{"level":30,"msg":"ready"}\n');
   * log.verify({ msg: "ready" }); // passes
   */
  write(chunk: string | Uint8Array): boolean {
    const state = this[STATE];
    if (typeof chunk !== "string" && !ArrayBuffer.isView(chunk)) {
      throw new TypeError(complaint("write(chunk)", "chunk", "a string or bytes", chunk));
    }
    state.written ??= state.openFeed(lineSettings("write", {}), WRITTEN);
    state.written.push(chunk);
    return true;
  }

  /**
   * Records the lines of a child process, a Node or web stream, or an async iterable of chunks, as they arrive. It
   * returns a function that stops the recording.
   *
   * - Attach a child process as soon as it is spawned, because Node discards the unread output of one that has exited.
   * - Lines of stdout and stderr are recorded in the order of arrival, which may differ from the order of writing.
   * - Each stream has its own line buffer, so a last line without a line break is recorded when that stream ends.
   * - It does not unpack gzip.
   *
   * @example
   * import { spawn } from "node:child_process";
   * const log = new EventLog();
   * log.attach(spawn(process.execPath, ["--eval", "console.log('ready')"]));
   * await log.ended();
   * log.verify("ready"); // passes
   */
  attach(source: ChunkSource | ProcessLike, options: LogOptions = {}): () => void {
    const state = this[STATE];
    const settings = lineSettings("attach", options);
    const openFeed = (name: string, stream?: string): LineFeed =>
      state.openFeed(settings, { name, stream, numbered: false, isLive: () => true });
    return attach({ openFeed, openSource: () => state.openSource() }, source);
  }

  /**
   * Waits until all attached sources have ended, and all that is piped into a `logStream`. Await it before you assert
   * that something is absent, since more lines may still come.
   *
   * It resolves whatever the exit code of a process is. It rejects if a source could not be started or read.
   *
   * @example
   * const log = new EventLog();
   * log.attach(new Blob(["start\ndone\n"]).stream());
   * await log.ended();
   * log.texts(); // → ["start", "done"]
   */
  ended(): Promise<void> {
    return whenEnded(this[STATE].store);
  }
}

// Without this, `pino(log)` would take the log for its options and print to the terminal.
Object.defineProperty(Recorder.prototype, "writable", { value: true, writable: true, configurable: true });

/** Where a log stands in for a logger, more than the text is passed. That must not be lost. */
function recordMessage<Log extends Recorder>(
  log: Log,
  type: string,
  text: string,
  given: readonly unknown[],
  attributes = NO_ATTRIBUTES,
): Log {
  checkType(type, "text", text, "string");
  if (given.length === 0) {
    log[STATE].record({ type, text, attributes, args: NO_ARGS });
  } else {
    const { values: args, states } = snapshot(given);
    log[STATE].record(withFacts({ type, text, attributes, args }, { states, summarised: args }));
  }
  return log;
}
