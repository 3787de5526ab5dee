import { checkFunction, checkOptionalFunction, checkOptions, checkType, complaint } from "../core/arguments";
import { checkArity, isCallFromArray, takingOne } from "../core/arity";
import { INSPECT } from "../core/host";
import {
  type CountRange,
  objectToConcurrency,
  objectToCount,
  objectToPairs,
  type PairOptions,
} from "./assertions/amounts";
import { objectToSameSequence, objectToSequence } from "./assertions/exact";
import type { Objection } from "./assertions/objection";
import { objectToAnyStart, objectToMatch, objectToMissing, selectOrRefuseNone } from "./assertions/order";
import type { Entry } from "./entry";
import { type LineOptions, lineSettings } from "./lines/options";
import { KeyNumbers } from "./matching/key-numbers";
import { type ViewLog, viewOf, withUnfinished } from "./matching/log-view";
import { meantAny, meantArguments, meantPattern, meantSequence } from "./patterns/advice";
import { byCallee, type CallName } from "./patterns/call-tests";
import { type EntryKey, toKey } from "./patterns/keys";
import { selectorOf, toMoment, toSelector, toStep, toSteps } from "./patterns/matchers";
import type { Name } from "./patterns/names";
import { type Matcher, Pattern } from "./patterns/pattern";
import { stepFor, stepsOf } from "./patterns/steps";
import { byEvent } from "./patterns/text-tests";
import { inspectLog, printLog, type PrintOptions } from "./print/print-log";
import { type Mock, mockEntries, type SinonSpy } from "./recording/mocks";
import { Recorder } from "./recording/recorder";
import { callSite, failure } from "./report/event-log-error";
import { title } from "./report/excerpt";
import { isPlainObject } from "./values/classes";
import { asText } from "./values/format";
import { Verification } from "./verification";
import { waitFor, type WaitOptions } from "./wait-for";

/** The options of `new EventLog`. */
export interface EventLogOptions {
  /** Gives the time of each entry, in milliseconds. Default: `Date.now()`, which follows fake timers. */
  clock?: () => number;
}

/** @internal The result of a matcher, in the form that `expect.extend` wants. */
interface Judgement {
  pass: boolean;
  message: () => string;
}

/**
 * Records what happens in a test, and asserts on its order. Every assertion throws `EventLogError` at once.
 *
 * @example
 * const log = new EventLog("checkout");
 * await placeOrder(log.spy(database, "db"));
 * log.verifyCall("begin").beforeCall("insert").beforeCall("commit");
 */
export class EventLog extends Recorder implements Iterable<Entry> {
  /** @internal */
  private name: string;
  /** @internal */
  private readonly view: ViewLog = (index) => viewOf(this.name, this.store, index);
  /** @internal The place in the order of recording up to which `verifyNext` has checked. */
  private checkedUpTo = -1;

  /** @param id Names the log in reports. It is not an entry. */
  constructor(id = "", options: EventLogOptions = {}) {
    checkArity("EventLog", arguments, 2);
    checkType("EventLog", "id", id, "string");
    checkOptions("EventLog", options, ["clock"]);
    checkOptionalFunction("EventLog", "clock", options.clock);
    super(options.clock ?? (() => Date.now()));
    this.name = id;
  }

  /** A log of the calls so far of Vitest, Jest or sinon mocks, named by their keys. Each outcome directly follows its call. */
  static fromMocks(mocks: Readonly<Record<string, Mock | SinonSpy>>): EventLog {
    checkArity("fromMocks", arguments, 1);
    const log = new EventLog();
    for (const entry of mockEntries(mocks)) log.store.add(entry);
    for (const mock of Object.values(mocks)) log.store.origins.add(mock);
    log.store.hasUnknownMoments = log.store.entries.some(({ facts }) => facts?.invocation?.unknownMoment);
    return log;
  }

  /** A log with an entry of type `line` for each non-blank line. JSON and logfmt give its attributes. */
  static fromText(text: string, options?: LineOptions): EventLog;
  /** A log with an entry of type `line` for each non-blank line. This form serves `texts.map(EventLog.fromText)`. */
  static fromText(text: string): EventLog;
  static fromText(text: string, options: LineOptions = {}): EventLog {
    checkType("fromText", "text", text, "string");
    checkArity("fromText", arguments, 2);
    const settings = lineSettings("fromText", isCallFromArray(arguments) ? {} : options, false);
    const log = new EventLog();
    const feed = log.openFeed(settings, { name: "the text", numbered: true, isLive: () => false });
    feed.push(text);
    feed.finish();
    return log;
  }

  static {
    takingOne(this.fromMocks);
    takingOne(this.fromText);
  }

  /** The name of the log in reports. */
  get id(): string {
    return this.name;
  }

  /** The number of entries. */
  get size(): number {
    return this.store.catchUp().entries.length;
  }

  /** The entries so far, in recording order. */
  [Symbol.iterator](): IterableIterator<Entry> {
    return this.store.catchUp().entries.slice().values();
  }

  /** Removes all entries, also for logs joined with this one, and takes a new `id` if one is given. */
  clear(id: string = this.name): this {
    checkType("clear", "id", id, "string");
    this.name = id;
    this.written = undefined;
    this.store.catchUp().clear();
    return this;
  }

  /** Merges the two logs in recording order. From then on both read and write the same entries. */
  joinInto(other: EventLog): this {
    checkArity("joinInto", arguments, 1);
    if (!(other instanceof EventLog))
      throw new TypeError(complaint("joinInto(other)", "other", "an EventLog", other));
    this.store.joinInto(other.store);
    return this;
  }

  /** A new log of the entries that `matcher` picks now. */
  where(matcher: Matcher): EventLog {
    checkArity("where", arguments, 1, meantAny);
    const log = this.part(this.name);
    const view = withUnfinished(this.view());
    for (const position of selectOrRefuseNone(view, toSelector("where", matcher))) {
      if (position < this.store.entries.length) log.store.copyFrom(this.store, position);
      else log.store.unfinished.add(() => [view.index.entries[position]]);
    }
    return log;
  }

  /** A new log for each value of the attribute, or of the RegExp's one group. Entries that lack it are under `undefined`. */
  groupBy(attribute: string | RegExp): Map<unknown, EventLog>;
  /** A new log for each key. */
  groupBy<K>(key: (entry: Entry) => K): Map<K, EventLog>;
  groupBy(key: EntryKey): Map<unknown, EventLog> {
    checkArity("groupBy", arguments, 1);
    const [{ of }, numbers] = [toKey("groupBy", "key", key), new KeyNumbers()];
    const keyOf = (entry: Entry): unknown => numbers.keys[numbers.numberOf(of(entry))];
    const groups = new Map<unknown, EventLog>();
    this.store.catchUp().entries.forEach((entry, position) => {
      const value = keyOf(entry);
      if (!groups.has(value)) groups.set(value, this.part(`${this.name} [${asText(value)}]`.trimStart()));
      groups.get(value)!.store.copyFrom(this.store, position);
    });
    for (const entry of this.store.unfinishedEntries())
      groups.get(keyOf(entry))?.store.unfinished.add(() => [entry]);
    return groups;
  }

  /** The texts of the entries, less `return` entries, for `toEqual` and snapshots. */
  texts(): string[] {
    return this.store
      .catchUp()
      .entries.filter(({ type }) => type !== "return")
      .map(({ text }) => text);
  }

  /**
   * The log as text, with one line for each thing that happened. What happens inside a call is indented, and a call whose
   * promise is still pending when something else happens ends in `…`.
   */
  override toString(options: PrintOptions = {}): string {
    checkArity("toString", arguments, 1);
    checkOptions("toString", options, ["times"]);
    checkType("toString", "times", options.times ?? false, "boolean");
    return printLog(this.store.catchUp(), options).join("\n");
  }

  /** The lines of `toString()` as an array. It makes the snapshots of Vitest, Jest and node:test work without set-up. */
  toJSON(): string[] {
    return printLog(this.store.catchUp());
  }

  /** @internal */
  [INSPECT](): string {
    return inspectLog(title(this), this.store.catchUp());
  }

  /**
   * Asserts that the log is this sequence and nothing else. Here a string is the whole text. `return` entries may
   * be left out, and `anyOrder` and `times` cover neighbouring entries.
   *
   * @example
   * log.verifyExactly("mount", call(db.save), anyOrder("a", "b"));
   */
  verifyExactly(...matchers: Matcher[]): void {
    const steps = matchers.map((matcher) => toStep("verifyExactly", matcher));
    raise(objectToSequence("verifyExactly", this.view(), steps), this.verifyExactly);
  }

  /** As `verifyExactly`, for what was recorded since the last `verifyNext` that held. With no matchers, that is nothing. */
  verifyNext(...matchers: Matcher[]): void {
    const steps = matchers.map((matcher) => toStep("verifyNext", matcher));
    const view = this.view();
    raise(
      objectToSequence("verifyNext", view, steps, { start: this.store.positionAfter(this.checkedUpTo) }),
      this.verifyNext,
    );
    this.checkedUpTo = Math.max(this.checkedUpTo, this.store.lastSerial());
  }

  /** Asserts that `matcher` picks exactly `count` entries, or a number within a range. */
  verifyCount(matcher: Matcher, count: number | CountRange): void {
    checkArity("verifyCount", arguments, 2);
    raise(objectToCount(this.view(), toStep("verifyCount", matcher), count), this.verifyCount);
  }

  /**
   * Asserts that each `open` has a later `close` of its own, that no `close` is left over, and that there is a pair.
   *
   * @example
   * log.verifyPairs(call(pool.acquire), call(pool.release), { maxOpen: 5 });
   */
  verifyPairs(open: Matcher, close: Matcher, options: PairOptions = {}): void {
    checkArity("verifyPairs", arguments, 3);
    const [opening, closing] = [toMoment("verifyPairs", open), toMoment("verifyPairs", close)];
    raise(objectToPairs(this.view(), opening, closing, options), this.verifyPairs);
  }

  /** Asserts that the greatest number of these calls under way at once lies in the range, and that there was a call. */
  verifyConcurrency(matcher: Matcher, range: CountRange): void {
    checkArity("verifyConcurrency", arguments, 2);
    raise(
      objectToConcurrency(this.view(), toStep("verifyConcurrency", matcher), range),
      this.verifyConcurrency,
    );
  }

  /** Asserts that an entry matches, or a whole pattern. Chain more steps on the result. */
  verify(matcher: Matcher): Verification {
    checkArity("verify", arguments, 1, meantSequence);
    return new Verification(this.view, toSteps("verify", matcher), this.verify);
  }

  /** Short for `verify(call(name))`. */
  verifyCall(name: CallName): Verification {
    checkArity("verifyCall", arguments, 1, meantArguments);
    const steps = [stepFor(byCallee("verifyCall", "call", name))];
    return new Verification(this.view, steps, this.verifyCall);
  }

  /** Short for `verify(event(…))`. */
  verifyEvent(...args: [text: Name] | [classifier: Name, text: Name]): Verification {
    return new Verification(this.view, [stepFor(byEvent("verifyEvent", args))], this.verifyEvent);
  }

  /**
   * Asserts that the chain holds from every entry that `matcher` picks, and that there is one.
   *
   * @example
   * log.verifyEach(call("open"), (open) => open.beforeCall("close").without(call("open")));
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
    const view = this.view();
    const objection =
      objectToMissing(view, [{ ...start[0], same: undefined }]) ?? objectToAnyStart(view, selector, steps);
    raise(objection, this.verifyEach);
  }

  /** Asserts that no entry matches, or that a whole pattern does not. */
  ensureNot(pattern: Matcher): void {
    checkArity("ensureNot", arguments, 1, meantPattern);
    const objection = objectToMatch(this.view(), toSteps("ensureNot", pattern));
    raise(objection, this.ensureNot);
  }

  /** Is there some way to match? Asserts nothing. */
  matches(pattern: Matcher): boolean {
    checkArity("matches", arguments, 1, meantPattern);
    return !objectToMissing(this.view(), toSteps("matches", pattern));
  }

  /** How many entries `matcher` picks. */
  count(matcher: Matcher): number {
    checkArity("count", arguments, 1, meantAny);
    return selectOrRefuseNone(this.view(), toSelector("count", matcher)).length;
  }

  /** Resolves as soon as the log matches, with what `verify` would return. At the time-out it rejects with the report. */
  waitFor(pattern: Matcher, options: WaitOptions = {}): Promise<Verification> {
    checkArity("waitFor", arguments, isPlainObject(options) ? 2 : 1, meantPattern);
    return waitFor(this.name, this.store, toSteps("waitFor", pattern), options, callSite(this.waitFor));
  }

  /** @internal For `toMatchEvents`. */
  judge(pattern: Matcher, negated: boolean): Judgement {
    const [view, steps] = [this.view(), toSteps("toMatchEvents", pattern)];
    return judgement(
      negated,
      () => objectToMissing(view, steps),
      () => objectToMatch(view, steps),
    );
  }

  /** @internal For `toEqualEvents`. */
  judgeSequence(matchers: readonly Matcher[], negated: boolean): Judgement {
    const [view, steps] = [this.view(), matchers.map((matcher) => toStep("toEqualEvents", matcher))];
    return judgement(
      negated,
      () => objectToSequence("toEqualEvents", view, steps),
      () => objectToSameSequence(view, steps),
    );
  }

  /** @internal An empty log that will get some of this one's entries. */
  private part(id: string): EventLog {
    const log = new EventLog(id, { clock: this.clock });
    for (const origin of this.store.origins) log.store.origins.add(origin);
    for (const emitter of this.store.emitters) log.store.emitters.add(emitter);
    log.store.loss = this.store.loss;
    return log;
  }
}

/** The stack of the error starts at the caller of `method`. */
function raise(objection: Objection | undefined, method: unknown): void {
  if (objection) throw failure(objection(), callSite(method));
}

type Check = () => Objection | undefined;

function judgement(negated: boolean, check: Check, checkOpposite: Check): Judgement {
  const objection = negated ? checkOpposite() : check();
  const message = objection ?? (() => (negated ? check() : checkOpposite())?.() ?? "");
  return { pass: negated === Boolean(objection), message };
}
