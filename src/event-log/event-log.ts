import { checkFunction, checkType, complaint } from "../core/arguments";
import { objectToAnyStart, objectToMatch, objectToMissing, select } from "./assertions";
import type { Entry } from "./entry";
import { LogIndex } from "./matching/log-index";
import { type ViewLog, withUnfinished } from "./matching/log-view";
import { checkArity } from "./patterns/arity";
import { toSelector, toStep, toSteps } from "./patterns/matchers";
import { type Matcher, Pattern } from "./patterns/pattern";
import { stepFor, stepsOf } from "./patterns/steps";
import { byCallee, byEvent, type Name } from "./patterns/tests";
import { type Mock, mockEntries, type SinonSpy } from "./recording/mocks";
import { Recorder } from "./recording/recorder";
import { LineSplitter } from "./recording/text-lines";
import { callSite, failure } from "./report/event-log-error";
import { isPlainObject } from "./values/classes";
import { asText } from "./values/format";
import { Verification } from "./verification";
import { waitFor, type WaitOptions } from "./wait-for";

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
  private readonly view: ViewLog = (index = new LogIndex()) => {
    const { store } = this;
    const { entries, lines, hasUnknownMoments } = store;
    index.update(entries);
    return { id: this.name, index, lines, unfinished: store.unfinishedEntries(), hasUnknownMoments };
  };

  /** @param id Names the log in reports. It is not an entry. */
  constructor(id = "") {
    super();
    checkType("EventLog", "id", id, "string");
    this.name = id;
  }

  /** A log of the calls so far of Vitest, Jest or sinon mocks, named by their keys. Each outcome directly follows its call. */
  static fromMocks(mocks: Readonly<Record<string, Mock | SinonSpy>>): EventLog {
    const log = new EventLog();
    for (const entry of mockEntries(mocks)) log.store.add(entry);
    log.store.hasUnknownMoments = log.store.entries.some(({ facts }) => facts?.invocation?.unknownMoment);
    return log;
  }

  /** A log with an entry of type `line` for each non-blank line. A JSON object on a line gives its attributes. */
  static fromText(text: string): EventLog {
    checkType("fromText", "text", text, "string");
    const splitter = new LineSplitter();
    return new EventLog().addLines(splitter.push(text).concat(splitter.end()));
  }

  /** The name of the log in reports. */
  get id(): string {
    return this.name;
  }

  /** The number of entries. */
  get size(): number {
    return this.store.entries.length;
  }

  /** The entries so far, in recording order. */
  [Symbol.iterator](): IterableIterator<Entry> {
    return this.store.entries.slice().values();
  }

  /** Removes all entries, also for logs joined with this one, and takes a new `id` if one is given. */
  clear(id: string = this.name): this {
    checkType("clear", "id", id, "string");
    this.name = id;
    this.written = undefined;
    this.store.clear();
    return this;
  }

  /** Merges the two logs in recording order. From then on both read and write the same entries. */
  joinInto(other: EventLog): this {
    if (!(other instanceof EventLog))
      throw new TypeError(complaint("joinInto(other)", "other", "an EventLog", other));
    this.store.joinInto(other.store);
    return this;
  }

  /** A new log of the entries that `matcher` picks now. */
  where(matcher: Matcher): EventLog {
    checkArity("where", arguments);
    const log = new EventLog(this.name);
    const view = withUnfinished(this.view());
    for (const position of select("where", view, toSelector("where", matcher), "positive")) {
      if (position < this.size) log.store.copyFrom(this.store, position);
      else log.store.unfinished.add(() => view.index.entries[position]);
    }
    return log;
  }

  /** A new log for each value of the attribute. Entries that lack it are under `undefined`. */
  groupBy(attribute: string): Map<unknown, EventLog>;
  /** A new log for each key. */
  groupBy<K>(key: (entry: Entry) => K): Map<K, EventLog>;
  groupBy(key: string | ((entry: Entry) => unknown)): Map<unknown, EventLog> {
    if (typeof key === "string") {
      return this.groupBy(({ attributes }) => (Object.hasOwn(attributes, key) ? attributes[key] : undefined));
    }
    checkFunction("groupBy", "key", key);
    const groups = new Map<unknown, EventLog>();
    this.store.entries.forEach((entry, position) => {
      const value = key(entry);
      if (!groups.has(value)) groups.set(value, new EventLog(`${this.name} [${asText(value)}]`.trimStart()));
      groups.get(value)!.store.copyFrom(this.store, position);
    });
    for (const entry of this.store.unfinishedEntries())
      groups.get(key(entry))?.store.unfinished.add(() => entry);
    return groups;
  }

  /** Asserts that an entry matches, or a whole pattern. Chain more steps on the result. */
  verify(matcher: Matcher): Verification {
    checkArity("verify", arguments);
    return new Verification(this.view, toSteps("verify", matcher), ["verify", this.verify]);
  }

  /** Short for `verify(call(name))`. */
  verifyCall(name: Name): Verification {
    checkArity("verifyCall", arguments);
    const steps = [stepFor(byCallee("verifyCall", "call", name))];
    return new Verification(this.view, steps, ["verifyCall", this.verifyCall]);
  }

  /** Short for `verify(event(…))`. */
  verifyEvent(...args: [text: Name] | [classifier: Name, text: Name]): Verification {
    return new Verification(
      this.view,
      [stepFor(byEvent("verifyEvent", args))],
      ["verifyEvent", this.verifyEvent],
    );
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
    const selector = toSelector("verifyEach", new Pattern(start));
    checkFunction("verifyEach", "extend", extend);
    const steps = stepsOf(extend(new Pattern(start)));
    if (steps?.[0].members[0].tests[0] !== start[0].members[0].tests[0] || steps[0].anyOrder) {
      throw new TypeError(
        "verifyEach(matcher, extend): extend must return the chain it is given, with steps added",
      );
    }
    const view = this.view();
    const objection = objectToMissing("verifyEach", view, start) ?? objectToAnyStart(view, selector, steps);
    if (objection) throw failure(objection(), callSite(this.verifyEach));
  }

  /** Asserts that no entry matches, or that a whole pattern does not. */
  ensureNot(pattern: Matcher): void {
    checkArity("ensureNot", arguments);
    const objection = objectToMatch("ensureNot", this.view(), toSteps("ensureNot", pattern));
    if (objection) throw failure(objection(), callSite(this.ensureNot));
  }

  /** Is there some way to match? Asserts nothing. */
  matches(pattern: Matcher): boolean {
    checkArity("matches", arguments);
    return !objectToMissing("matches", this.view(), toSteps("matches", pattern));
  }

  /** How many entries `matcher` picks. */
  count(matcher: Matcher): number {
    checkArity("count", arguments);
    return select("count", this.view(), toSelector("count", matcher), "positive").length;
  }

  /** Resolves as soon as the log matches, with what `verify` would return. At the time-out it rejects with the report. */
  waitFor(pattern: Matcher, options: WaitOptions = {}): Promise<Verification> {
    checkArity("waitFor", arguments, isPlainObject(options) ? 2 : 1);
    return waitFor(this.store, this.view, toSteps("waitFor", pattern), options, callSite(this.waitFor));
  }

  /** @internal The result of `toMatchEvents`, in the form that `expect.extend` wants. */
  judge(pattern: Matcher, negated: boolean): { pass: boolean; message: () => string } {
    const [view, steps] = [this.view(), toSteps("toMatchEvents", pattern)];
    const [ask, askOpposite] = negated ? [objectToMatch, objectToMissing] : [objectToMissing, objectToMatch];
    const objection = ask("toMatchEvents", view, steps);
    const message = objection ?? (() => askOpposite("toMatchEvents", view, steps)?.() ?? "");
    return { pass: negated === Boolean(objection), message };
  }
}
