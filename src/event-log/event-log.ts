import { checkFunction, checkOptions, checkType, complaint } from "../core/arguments";
import { checkArity, ownOptions } from "../core/arity";
import { INSPECT } from "../core/host";
import {
  type CountRange,
  objectToConcurrency,
  objectToCount,
  objectToPairs,
  type PairOptions,
} from "./assertions/amounts";
import { objectToSequence } from "./assertions/exact";
import type { Objection } from "./assertions/objection";
import { objectToAnyStart, objectToMatch, objectToMissing, selectOrRefuseNone } from "./assertions/order";
import type { Entry } from "./entry";
import { type LineOptions, lineSettings } from "./lines/options";
import { KeyNumbers } from "./matching/key-numbers";
import { withUnfinished } from "./matching/log-view";
import { meantAny, meantArguments, meantPattern, meantSequence } from "./patterns/advice";
import { byCallee, type CallName } from "./patterns/call-tests";
import { type EntryKey, toKey } from "./patterns/keys";
import { selectorOf, toMoment, toSelector, toSequence, toStep, toSteps } from "./patterns/matchers";
import type { Name } from "./patterns/names";
import { type Matcher, Pattern } from "./patterns/pattern";
import { stepFor, stepsOf } from "./patterns/steps";
import { byEvent } from "./patterns/text-tests";
import { type InspectLimits, inspectLog, printLog, type PrintOptions } from "./print/print-log";
import { type LogState, STATE } from "./recording/log-state";
import { type Mock, mockEntries, type SinonSpy } from "./recording/mocks";
import { Recorder } from "./recording/recorder";
import { callSite, failure } from "./report/event-log-error";
import { title } from "./report/excerpt";
import { type EventLogOptions, maskOptions, type MaskOptions, settingsOf } from "./settings";
import { isDataObject } from "./values/classes";
import { asText } from "./values/format";
import { LINES } from "./values/kinds";
import { Verification } from "./verification";
import { waitFor, type WaitOptions } from "./wait-for";

/** In an exact sequence, any value may stand for an event of that value. Unlike `unknown`, this types a predicate. */
type SequenceItem = Matcher | NonNullable<unknown> | null | undefined;

/**
 * Records what happens in a test, and asserts on its order.
 *
 * Most tests record with `spy`, `fn`, `event` or `listen`, and assert with `verifyExactly`, `verify` or `ensureNot`. An
 * assertion that fails throws an {@link EventLogError} at once. If the answer depends on something that the log could
 * not read or compare, the assertion is refused with a `TypeError` that says why.
 *
 * @example
 * const log = new EventLog("checkout");
 * const db = log.spy({ insert(table: string) {}, commit() {} }, "db");
 * db.insert("orders");
 * db.commit();
 * log.verifyCall(db.insert).arg("orders").beforeCall(db.commit); // passes
 *
 * @category EventLog
 */
export class EventLog extends Recorder implements Iterable<Entry> {
  /**
   * Creates an empty log without a name.
   *
   * @param options `values: false` leaves out arguments and results, `mask` hides parts of the printed log, and `clock`
   * gives each entry its time.
   *
   * @example
   * const log = new EventLog({ values: false });
   * log.fn("save")({ id: 7 });
   * log.toJSON(); // → ["save()"]
   */
  constructor(options: EventLogOptions);
  /**
   * Creates an empty log.
   *
   * @param id The name of the log in reports. It is not an entry.
   *
   * @example
   * const log = new EventLog("editor", { clock: () => 500 }).event("mount");
   * [...log][0]?.time; // → 500
   */
  constructor(id?: string, options?: EventLogOptions);
  constructor(first: string | EventLogOptions = "", second?: EventLogOptions) {
    const [id, options = {}] = isDataObject(first) && second === undefined ? ["", first] : [first, second];
    checkType("EventLog", "id", id, "string");
    super(id as string, settingsOf(options));
    showOnlyLines(this);
  }

  /**
   * Creates a log of the calls that Vitest, Jest or sinon mocks have had so far. Each mock is named by its key.
   *
   * - The log is a copy, so create it when you assert. Later calls do not appear in it.
   * - Mocks do not note when a call ended, so each outcome is put right after its call. The entries have no time.
   * - Mocks keep their arguments by reference, so the log sees the arguments as they are when it is created.
   *
   * `log.fn` and `log.spy` have none of these limits.
   *
   * @example
   * import sinon from "sinon";
   * const [save, close] = [sinon.spy(), sinon.spy()]; // or vi.fn(), or jest.fn()
   * save({ id: 7 });
   * close();
   * EventLog.fromMocks({ save, close }).verifyCall("save").arg({ id: 7 }).beforeCall("close"); // passes
   */
  static fromMocks(mocks: Readonly<Record<string, Mock | SinonSpy>>, options?: MaskOptions): EventLog;
  /**
   * Creates a log from mocks, with the default options. This overload lets you write `groups.map(EventLog.fromMocks)`.
   */
  static fromMocks(mocks: Readonly<Record<string, Mock | SinonSpy>>): EventLog;
  static fromMocks(mocks: Readonly<Record<string, Mock | SinonSpy>>, options: MaskOptions = {}): EventLog {
    options = ownOptions(options);
    checkOptions("fromMocks", options, ["mask"]);
    const log = new EventLog(maskOptions("fromMocks", options));
    const { store } = log[STATE];
    for (const entry of mockEntries(mocks)) store.add(entry);
    for (const mock of Object.values(mocks)) store.origins.add(mock);
    store.hasUnknownMoments = store.entries.some(({ facts }) => facts?.invocation?.unknownMoment);
    return log;
  }

  /**
   * Creates a log from a text, with an entry of type `line` for each line that is not blank.
   *
   * Colour codes are removed. The fields of a JSON or logfmt line become the attributes of its entry. For another
   * format, pass the option `parse`.
   *
   * - A line ends at LF, CRLF or CR, and reports number the lines as `grep -n` does.
   * - JSON may have trailing commas, and Python's `NaN` and `Infinity`.
   * - A string or RegExp matcher also sees quoted strings without their escapes, and each line as the program wrote it.
   *   So `/^ERROR/` matches inside Docker's wrapping. A matcher that names an escape character sees the colour codes.
   * - An id of more than 15 digits is rounded in the attributes. `same` and `groupBy` take it as a bigint, and `{ id:
   *   1234567890123456781n }` matches it exactly.
   *
   * @example
   * const log = EventLog.fromText('level=info msg=start\nlevel=error msg="no disk"');
   * log.verify({ msg: "start" }).before({ level: "error" }); // passes
   */
  static fromText(text: string, options?: LineOptions & MaskOptions): EventLog;
  /**
   * Creates a log from a text, with the default options. This overload lets you write `texts.map(EventLog.fromText)`.
   */
  static fromText(text: string): EventLog;
  static fromText(text: string, options: LineOptions & MaskOptions = {}): EventLog {
    checkType("fromText", "text", text, "string");
    options = ownOptions(options);
    const settings = lineSettings("fromText", options, ["mask"]);
    const log = new EventLog(maskOptions("fromText", options));
    const feed = log[STATE].openFeed(settings, { name: "the text", numbered: true, isLive: () => false });
    feed.push(text);
    feed.finish();
    return log;
  }

  /**
   * The name of the log in reports.
   *
   * @example
   * new EventLog("checkout").id; // → "checkout"
   */
  get id(): string {
    return this[STATE].name;
  }

  /**
   * The number of entries. A call of a spy that has ended counts as two: the call and its outcome.
   *
   * @example
   * new EventLog().event("open").event("close").size; // → 2
   */
  get size(): number {
    return this[STATE].store.catchUp().entries.length;
  }

  /**
   * Iterates over the entries in the order of recording. An iterator does not see entries that are recorded after it
   * was created.
   *
   * @example
   * const log = new EventLog().event("open").warn("slow");
   * [...log].map(({ type }) => type); // → ["event", "warn"]
   */
  [Symbol.iterator](): IterableIterator<Entry> {
    return this[STATE].store.catchUp().entries.slice().values();
  }

  /**
   * Removes all entries, and returns the log. Logs that are joined with this one are emptied too.
   *
   * @param id A new name for the log. By default it keeps its name.
   *
   * @example
   * const log = new EventLog().event("set up");
   * log.clear().event("run").texts(); // → ["run"]
   */
  clear(id: string = this[STATE].name): this {
    const state = this[STATE];
    checkType("clear", "id", id, "string");
    state.name = id;
    state.written = undefined;
    state.store.catchUp().clear();
    return this;
  }

  /**
   * Merges this log and `other` in the order of recording, and returns this log. From then on, both logs read and write
   * the same entries.
   *
   * @example
   * const client = new EventLog().event("request");
   * const server = new EventLog().event("response");
   * client.joinInto(server).event("render");
   * server.texts(); // → ["request", "response", "render"]
   */
  joinInto(other: EventLog): this {
    if (!(other instanceof EventLog))
      throw new TypeError(complaint("joinInto(other)", "other", "an EventLog", other));
    this[STATE].store.joinInto(other[STATE].store);
    return this;
  }

  /**
   * Copies the entries that `matcher` picks into a new log, so that you can assert on a part.
   *
   * The copy does not grow with this log, so call `where` when you assert. A copy of calls alone lacks their outcomes,
   * so ask the whole log about `returns` and `throws`.
   *
   * @example
   * const log = new EventLog().event("db open").event("render").event("db close");
   * log.where(/^db/).texts(); // → ["db open", "db close"]
   */
  where(matcher: Matcher): EventLog {
    const state = this[STATE];
    checkArity("where", arguments, 1, meantAny);
    const log = partOf(state, state.name);
    const view = withUnfinished(state.view());
    for (const position of selectOrRefuseNone(view, toSelector("where", matcher))) {
      if (position < state.store.entries.length) log[STATE].store.copyFrom(state.store, position);
      else log[STATE].store.unfinished.add(() => [view.index.entries[position]]);
    }
    return log;
  }

  /**
   * Splits the entries into new logs, one for each value of an attribute. With a RegExp, the key is what its one group
   * captures in the entry's text.
   *
   * Entries that lack the attribute, or that the RegExp does not match, are under `undefined`. The new logs are
   * copies, which do not grow with this log.
   *
   * @example
   * const log = EventLog.fromText("req=a msg=start\nreq=b msg=start\nreq=a msg=done");
   * log.groupBy("req").get("a")?.texts(); // → ["req=a msg=start", "req=a msg=done"]
   */
  groupBy(attribute: string | RegExp): Map<unknown, EventLog>;
  /**
   * Splits the entries into new logs, one for each key that the function returns.
   *
   * Keys compare as in a `Map`, except that arrays and plain objects compare deeply. The new logs are copies, which do
   * not grow with this log.
   *
   * @example
   * const log = new EventLog().event("open").warn("slow").event("close");
   * log.groupBy(({ type }) => type).get("event")?.texts(); // → ["open", "close"]
   */
  groupBy<K>(key: (entry: Entry) => K): Map<K, EventLog>;
  groupBy(key: EntryKey): Map<unknown, EventLog> {
    const state = this[STATE];
    checkArity("groupBy", arguments, 1);
    const [{ of }, numbers] = [toKey("groupBy", "key", key), new KeyNumbers()];
    const keyOf = (entry: Entry): unknown => numbers.keys[numbers.numberOf(of(entry))];
    const groups = new Map<unknown, EventLog>();
    state.store.catchUp().entries.forEach((entry, position) => {
      const value = keyOf(entry);
      if (!groups.has(value))
        groups.set(value, partOf(state, `${state.name} [${asText(value)}]`.trimStart()));
      groups.get(value)![STATE].store.copyFrom(state.store, position);
    });
    for (const entry of state.store.unfinishedEntries())
      groups.get(keyOf(entry))?.[STATE].store.unfinished.add(() => [entry]);
    return groups;
  }

  /**
   * Returns the texts of the entries as an array. Entries of type `return` are left out.
   *
   * @example
   * const log = new EventLog().event("mount");
   * log.fn("save")(7);
   * log.texts(); // → ["mount", "save(7)"]
   */
  texts(): string[] {
    return this[STATE].store
      .catchUp()
      .entries.filter(({ type }) => type !== "return")
      .map(({ text }) => text);
  }

  /**
   * Prints the log as a trace, with one line for each thing that happened.
   *
   * A call is shown with its result, and what happens inside the call is indented. If a call's promise is still pending
   * when something else happens, its line ends in `…`, and it gets a second line when the promise settles. With
   * `times: true`, each line starts with the milliseconds since the first one.
   *
   * Plain data is printed whole, as it was when it was recorded. An instance within three other instances shows only
   * its class, and a `Request` or `Response` shows neither headers nor body. In an entry of more than 10,000 values, an
   * object that occurs several times is written once, with a label such as `#1`.
   *
   * @example
   * const log = new EventLog().event("mount");
   * log.fn("double", (n: number) => n * 2)(4);
   * log.toString(); // → "mount\ndouble(4) → 8"
   */
  override toString(options: PrintOptions = {}): string {
    const state = this[STATE];
    options = ownOptions(options);
    checkOptions("toString", options, ["times"]);
    checkType("toString", "times", options.times ?? false, "boolean");
    return printLog(state.store.catchUp(), state.settings.mask, options).join("\n");
  }

  /**
   * Returns the lines of `toString()` as an array. Vitest, Jest and node:test call this method, so
   * `expect(log).toMatchSnapshot()` and `t.assert.snapshot(log)` need no set-up.
   *
   * @example
   * const log = new EventLog().event("mount").warn("disk almost full");
   * log.toJSON(); // → ["mount", "warn: disk almost full"]
   */
  toJSON(): string[] {
    const state = this[STATE];
    return printLog(state.store.catchUp(), state.settings.mask);
  }

  /** @internal */
  [INSPECT](_depth?: number, limits: InspectLimits = {}): string {
    const state = this[STATE];
    return inspectLog(title(this), state.store.catchUp(), state.settings.mask, limits);
  }

  /** @internal */
  get [LINES](): string[] {
    return this.toJSON();
  }

  /**
   * Asserts that the log is this sequence of entries and nothing else.
   *
   * - A string must be the whole text of its entry, or the name of a call.
   * - Any other value also stands for an event of that value, compared deeply.
   * - You may leave out entries of type `return`.
   * - `anyOrder` and `times` stand for neighbouring entries.
   * - A call with `returns()` or `throws()` stands for the call and, next to it, its outcome.
   * - The matchers cannot use `same`, `within` or `without`.
   *
   * To check a part of the log, write `log.where(matcher).verifyExactly(…)`.
   *
   * Within `anyOrder`, write `emitted(array)` for an event that is an array.
   *
   * @example
   * const log = new EventLog().event("mount");
   * log.fn("save")(7);
   * log.verifyExactly("mount", "save"); // passes
   * log.verifyExactly("mount", call("save").arg(7)); // passes
   * log.verifyExactly("mount"); // throws: the call is extra
   */
  verifyExactly(...matchers: SequenceItem[]): void {
    const view = this[STATE].view();
    const steps = toSequence("verifyExactly", matchers, view.index.entries);
    raise(objectToSequence("verifyExactly", view, steps), this.verifyExactly);
  }

  /**
   * Asserts that the entries since the last successful `verifyNext` are exactly this sequence. Use it to check a test
   * stage by stage.
   *
   * The first call checks from the start of the log. With no matchers, it asserts that nothing was recorded. The
   * matchers follow the rules of `verifyExactly`.
   *
   * @example
   * const log = new EventLog().event("mount");
   * log.verifyNext("mount"); // passes
   * log.event("update").event("paint");
   * log.verifyNext("update", "paint"); // passes
   * log.verifyNext(); // passes: nothing has happened since
   */
  verifyNext(...matchers: SequenceItem[]): void {
    const state = this[STATE];
    const view = state.view();
    const steps = toSequence("verifyNext", matchers, view.index.entries);
    raise(
      objectToSequence("verifyNext", view, steps, { start: state.store.positionAfter(state.checkedUpTo) }),
      this.verifyNext,
    );
    state.checkedUpTo = Math.max(state.checkedUpTo, state.store.lastSerial());
  }

  /**
   * Asserts that `matcher` picks exactly `count` entries, or a number from `min` to `max`.
   *
   * The matcher must stand for single entries, so it cannot use `anyOrder`, `times`, `same` or `within`.
   *
   * @example
   * const log = new EventLog().event("retry").event("retry").event("done");
   * log.verifyCount("retry", 2); // passes
   * log.verifyCount("retry", { max: 1 }); // throws: there are 2
   */
  verifyCount(matcher: Matcher, count: number | CountRange): void {
    checkArity("verifyCount", arguments, 2);
    raise(objectToCount(this[STATE].view(), toStep("verifyCount", matcher), count), this.verifyCount);
  }

  /**
   * Asserts that everything that was opened was also closed. Each `open` must have a later `close` of its own, no
   * `close` may be left over, and there must be at least one pair.
   *
   * - With the option `same`, the two entries of a pair must have the same key.
   * - The option `maxOpen` limits how many are open at once, counting all keys together.
   * - A matcher such as `call(lock).returns()` stands for the moment at which the call ended.
   *
   * @example
   * const log = new EventLog().event("lock a").event("lock b").event("free b").event("free a");
   * log.verifyPairs("lock", "free", { same: / (\w+)$/ }); // passes
   * log.verifyPairs("lock", "free", { maxOpen: 1 }); // throws: 2 are open at once
   */
  verifyPairs(open: Matcher, close: Matcher, options: PairOptions = {}): void {
    checkArity("verifyPairs", arguments, 3);
    const [opening, closing] = [toMoment("verifyPairs", open), toMoment("verifyPairs", close)];
    raise(objectToPairs(this[STATE].view(), opening, closing, options), this.verifyPairs);
  }

  /**
   * Asserts how many calls ran at once. The greatest number that were under way together must lie in `range`, and there
   * must be at least one call.
   *
   * A call that returns a promise is under way until the promise settles. `matcher` must pick calls. For other entries
   * that mark a start and an end, use `verifyPairs` with `maxOpen`.
   *
   * @example
   * const log = new EventLog();
   * const load = log.fn("load", async (id: number) => id);
   * await Promise.all([load(1), load(2), load(3)]);
   * log.verifyConcurrency(call(load), { min: 3 }); // passes
   * log.verifyConcurrency(call(load), { max: 2 }); // throws: 3 ran at once
   */
  verifyConcurrency(matcher: Matcher, range: CountRange): void {
    checkArity("verifyConcurrency", arguments, 2);
    raise(
      objectToConcurrency(this[STATE].view(), toStep("verifyConcurrency", matcher), range),
      this.verifyConcurrency,
    );
  }

  /**
   * Asserts that the log has an entry that `matcher` picks, or a match for a whole pattern. Chain steps such as
   * `before` on the result to assert an order. Each step is checked at once.
   *
   * A string is found anywhere in an entry's text, so `"ready"` also finds `already`. For the whole name of an event,
   * use {@link emitted}. One match is enough. To assert something of every such entry, use `verifyEach`.
   *
   * @example
   * const log = new EventLog().event("open").event("read").event("close");
   * log.verify("open").before("close"); // passes
   * log.verify("close").before("open"); // throws: "open" came first
   */
  verify(matcher: Matcher): Verification {
    checkArity("verify", arguments, 1, meantSequence);
    return new Verification(this[STATE].view, toSteps("verify", matcher), this.verify);
  }

  /**
   * Asserts that a function was called. Chain conditions and further steps on the result. It is short for
   * `verify(call(name))`.
   *
   * `name` is an exact name such as `"save"` or `"db.save"`, or the recorded function itself.
   *
   * @example
   * const log = new EventLog();
   * log.fn("save")("draft");
   * log.verifyCall("save").arg("draft"); // passes
   * log.verifyCall("close"); // throws: it was never called
   */
  verifyCall(name: CallName): Verification {
    checkArity("verifyCall", arguments, 1, meantArguments);
    const steps = [stepFor(byCallee("verifyCall", "call", name))];
    return new Verification(this[STATE].view, steps, this.verifyCall);
  }

  /**
   * Asserts that there is an event with `text` anywhere in its text. Chain further steps on the result. It is short for
   * `verify(event(…))`, and takes the arguments of {@link event}.
   *
   * @example
   * const log = new EventLog().event("net", "link up").event("ready");
   * log.verifyEvent("net", "up").beforeEvent("ready"); // passes
   */
  verifyEvent(...args: [text: Name] | [classifier: Name, text: Name]): Verification {
    return new Verification(this[STATE].view, [stepFor(byEvent("verifyEvent", args))], this.verifyEvent);
  }

  /**
   * Asserts that a chain holds from every entry that `matcher` picks, and that there is at least one such entry.
   *
   * `extend` gets a pattern that starts at the entry, and must return that pattern with steps added. Two starts may be
   * satisfied by the same later entry. To prevent that, add `same` or `without`, or use `verifyPairs`.
   *
   * @example
   * const log = new EventLog().event("open").event("close").event("open");
   * log.verifyEach("close", (close) => close.after("open")); // passes
   * log.verifyEach("open", (open) => open.before("close")); // throws: the second stays open
   */
  verifyEach(matcher: Matcher, extend: (chain: Pattern) => Pattern): void {
    checkArity("verifyEach", arguments, 2);
    const start = [toStep("verifyEach", matcher)];
    const selector = selectorOf("verifyEach", { ...start[0], same: undefined });
    checkFunction("verifyEach", "extend", extend);
    const steps = stepsOf(extend(new Pattern(start)));
    if (steps?.[0].members[0].tests[0] !== start[0].members[0].tests[0] || steps[0].anyOrder) {
      throw new TypeError(
        "verifyEach(matcher, extend): extend must return the chain it is given, with steps added",
      );
    }
    const view = this[STATE].view();
    const objection =
      objectToMissing(view, [{ ...start[0], same: undefined }]) ?? objectToAnyStart(view, selector, steps);
    raise(objection, this.verifyEach);
  }

  /**
   * Asserts that no entry matches, or that a whole pattern has no match.
   *
   * - It judges only what has been recorded so far. With an attached source, await `ended()` first.
   * - A line that still lacks its line break is checked too.
   * - It is refused with a `TypeError` if a match could lie in something that was not read or cannot be compared.
   * - It is also refused if the log has the wanted text only where the matcher does not look: in an attribute, in the
   *   arguments of an emitter's event, in the type of a message, or across a line break.
   * - So it is for an event that is only a classifier, or that `listen` was not told to record, and under `same` if
   *   none of its entries has the key.
   *
   * @example
   * const log = new EventLog().event("write").event("close");
   * log.ensureNot(entry("write").after("close")); // passes
   * log.ensureNot("write"); // throws: there is one
   */
  ensureNot(pattern: Matcher): void {
    checkArity("ensureNot", arguments, 1, meantPattern);
    const objection = objectToMatch(this[STATE].view(), toSteps("ensureNot", pattern));
    raise(objection, this.ensureNot);
  }

  /**
   * Returns whether the log has a match for a matcher or a whole pattern.
   *
   * It is refused with a `TypeError` if the answer cannot be known. To assert that there is no match, use `ensureNot`,
   * which also checks unfinished lines and gives a report.
   *
   * @example
   * const log = new EventLog().event("open").event("close");
   * log.matches(entry("open").before("close")); // → true
   * log.matches("error"); // → false
   */
  matches(pattern: Matcher): boolean {
    checkArity("matches", arguments, 1, meantPattern);
    return !objectToMissing(this[STATE].view(), toSteps("matches", pattern));
  }

  /**
   * Returns the number of entries that `matcher` picks. To assert on that number, use `verifyCount`.
   *
   * @example
   * new EventLog().event("retry").event("retry").event("done").count("retry"); // → 2
   */
  count(matcher: Matcher): number {
    checkArity("count", arguments, 1, meantAny);
    return selectOrRefuseNone(this[STATE].view(), toSelector("count", matcher)).length;
  }

  /**
   * Waits until the log has a match for `pattern`, and resolves with what `verify` would return.
   *
   * - Entries that are already in the log count, unless you pass `fromNow: true`.
   * - After `timeout`, which is 1000 ms by default, it rejects with an {@link EventLogError}. The time runs out by the
   *   real clock or by fake timers, whichever is first.
   * - It rejects early once all attached sources have ended, unless a `logStream` is still open.
   *
   * @example
   * const log = new EventLog();
   * setTimeout(() => log.event("listening on 8080"), 5);
   * const { entries } = await log.waitFor(/^listening/);
   * entries[0]?.text; // → "listening on 8080"
   */
  waitFor(pattern: Matcher, options: WaitOptions = {}): Promise<Verification> {
    const state = this[STATE];
    checkArity("waitFor", arguments, isDataObject(options) ? 2 : 1, meantPattern);
    return waitFor(state.name, state.store, toSteps("waitFor", pattern), options, callSite(this.waitFor));
  }
}

/** An empty log that will get some of the entries of another. */
function partOf({ settings, store }: LogState, id: string): EventLog {
  const log = new EventLog(id, settings);
  const part = log[STATE].store;
  for (const origin of store.origins) part.origins.add(origin);
  for (const listening of store.listenings) part.listenings.add(listening);
  part.loss = store.loss;
  return log;
}

/** Bun's snapshots, and those with property matchers, pass over `toJSON` and print the enumerable own properties. */
function showOnlyLines(log: EventLog): void {
  const getter = Object.getOwnPropertyDescriptor(EventLog.prototype, LINES);
  Object.defineProperty(log, LINES, { ...getter, enumerable: true });
}

/** The stack of the error starts at the caller of `method`. */
function raise(objection: Objection | undefined, method: unknown): void {
  if (objection) throw failure(objection(), callSite(method));
}
