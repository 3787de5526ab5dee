import { checkSize, complaint } from "../../core/arguments";
import { checkArity, takingOne } from "../../core/arity";
import type { Entry } from "../entry";
import { CHAIN } from "../values/kinds";
import { meantArguments, meantRepeated, meantSequence } from "./advice";
import { byCallee, byOutcome, byTarget, type CallName } from "./call-tests";
import { checkMove, checkOneKey, conditioned, type Edit, ended, refined, repeated, timed } from "./edits";
import { byEmitted } from "./event-tests";
import type { ExpectedArguments, ExpectedResult } from "./expected-types";
import { type EntryKey, toKey } from "./keys";
import { toMoment, toSelector, toStep } from "./matchers";
import type { Name } from "./names";
import {
  type Absence,
  firstStep,
  labelOf,
  type Move,
  type PatternStep,
  stepFor,
  STEPS,
  type Test,
} from "./steps";
import { byEvent } from "./text-tests";
import {
  type Attributes,
  byAllAttributes,
  byArgAt,
  byArgs,
  byArgTexts,
  byAttribute,
  byKey,
  byName,
} from "./value-tests";

/**
 * Says which entries are meant.
 *
 * - A string or a RegExp picks entries that have it anywhere in their text. In `verifyExactly` and `verifyNext`, a
 *   string must be the whole text, or the name of a call.
 * - An object picks entries that have at least these attributes. Nested objects may have more fields too.
 * - A number, bigint or boolean picks events that are this value.
 * - A function picks the entries that it accepts.
 * - A {@link Pattern} of one step, such as `call("save")`, picks what that step picks.
 *
 * Strings, RegExps and objects do not pick entries of type `return`.
 *
 * The text of a call is a summary, which ends after 500 values or 6 levels, but a string or RegExp still finds what
 * that leaves out. In console output it finds all that Node would print, from Node 20.16 on. A predicate reads
 * `entry.args`, so it sees an instance as it is now.
 *
 * @example
 * const log = EventLog.fromText('level=error msg="no disk"');
 * log.verify(/disk/); // passes
 * log.verify({ level: "error" }); // passes
 * log.verify(({ type }) => type === "line"); // passes
 *
 * @category Matchers
 */
export type Matcher = Name | ((entry: Entry) => unknown) | Pattern | Attributes | number | bigint | boolean;

const LATER: Move = { direction: 1, reach: "beyond" };
const EARLIER: Move = { direction: -1, reach: "beyond" };
const MOST_MEMBERS = 32;

/**
 * The methods that patterns and the results of `verify` share. Each returns a new chain, and leaves this one unchanged.
 *
 * A method such as `before` or `after` adds a step, which stands for another entry. A method such as `arg` or `within`
 * adds a condition to the last step.
 */
export abstract class Chain {
  /** @internal */
  constructor(
    /** @internal */
    readonly steps: readonly PatternStep[],
  ) {}

  /** @internal */
  get [CHAIN](): true {
    return true;
  }

  /** @internal `method` is the one that the user called. */
  protected abstract derive(steps: readonly PatternStep[], method: string): this;

  /**
   * Requires a later entry that `matcher` picks. Other entries may lie in between. The chain goes on from the later
   * entry.
   *
   * A call counts from the moment at which it starts. To require that it has ended first, write `returns()` ahead of
   * `before`.
   *
   * @example
   * const log = new EventLog().event("open").event("read").event("close");
   * log.verify("open").before("close"); // passes
   * log.verify("close").before("open"); // throws: "open" came first
   */
  before(matcher: Matcher): this {
    checkArity("before", arguments, 1, meantRepeated);
    return this.add("before", LATER, toStep("before", matcher));
  }

  /**
   * Requires a later call of `name`, and goes on from that call. It is short for `before(call(name))`.
   *
   * @example
   * const log = new EventLog().call("db", "begin").call("db", "commit");
   * log.verifyCall("begin").beforeCall("commit"); // passes
   */
  beforeCall(name: CallName): this {
    checkArity("beforeCall", arguments, 1, meantArguments);
    return this.add("beforeCall", LATER, stepFor(byCallee("beforeCall", "call", name)));
  }

  /**
   * Requires a later event with `text` anywhere in its text, and goes on from that event. It is short for
   * `before(event(…))`.
   *
   * @example
   * const log = new EventLog().call("db", "save").event("saved");
   * log.verifyCall("save").beforeEvent("saved"); // passes
   */
  beforeEvent(...args: [text: Name] | [classifier: Name, text: Name]): this {
    return this.add("beforeEvent", LATER, stepFor(byEvent("beforeEvent", args)));
  }

  /**
   * Requires an earlier entry that `matcher` picks. Other entries may lie in between. The chain goes on from the
   * earlier entry.
   *
   * `after(call("save").returns())` requires only that the call started earlier. To require that it ended earlier,
   * write `after(returned("save"))`.
   *
   * @example
   * const log = new EventLog().event("open").event("read").event("close");
   * log.verify("close").after("open"); // passes
   * log.verify("open").after("close"); // throws: "close" came later
   */
  after(matcher: Matcher): this {
    checkArity("after", arguments, 1, meantRepeated);
    return this.add("after", EARLIER, toStep("after", matcher));
  }

  /**
   * Requires an earlier call of `name`, and goes on from that call. It is short for `after(call(name))`.
   *
   * @example
   * const log = new EventLog().call("db", "begin").call("db", "commit");
   * log.verifyCall("commit").afterCall("begin"); // passes
   */
  afterCall(name: CallName): this {
    checkArity("afterCall", arguments, 1, meantArguments);
    return this.add("afterCall", EARLIER, stepFor(byCallee("afterCall", "call", name)));
  }

  /**
   * Requires an earlier event with `text` anywhere in its text, and goes on from that event. It is short for
   * `after(event(…))`.
   *
   * @example
   * const log = new EventLog().event("click").call("db", "save");
   * log.verifyCall("save").afterEvent("click"); // passes
   */
  afterEvent(...args: [text: Name] | [classifier: Name, text: Name]): this {
    return this.add("afterEvent", EARLIER, stepFor(byEvent("afterEvent", args)));
  }

  /**
   * Requires that `matcher` picks the current entry, or one further on. It looks in the direction of the last step,
   * which is backward after `after`. The chain goes on from the entry that it finds.
   *
   * @example
   * const log = new EventLog().event("job 7 failed");
   * log.verify("job 7").locate("failed"); // passes
   * log.verify("job 7").before("failed"); // throws: that needs a later entry
   */
  locate(matcher: Matcher): this {
    checkArity("locate", arguments, 1, meantRepeated);
    return this.add(
      "locate",
      { direction: this.steps.at(-1)!.direction, reach: "here" },
      toStep("locate", matcher),
    );
  }

  /**
   * Requires that `matcher` picks the very next entry, and goes on from that entry.
   *
   * Entries of type `return` may lie in between. With `same`, entries that have another key may too.
   *
   * @example
   * const log = new EventLog().event("open").event("read").event("close");
   * log.verify("open").immediatelyBefore("read"); // passes
   * log.verify("open").immediatelyBefore("close"); // throws: "read" lies in between
   */
  immediatelyBefore(matcher: Matcher): this {
    checkArity("immediatelyBefore", arguments, 1, meantRepeated);
    return this.add(
      "immediatelyBefore",
      { direction: 1, reach: "adjacent" },
      toStep("immediatelyBefore", matcher),
    );
  }

  /**
   * Requires that `matcher` picks the entry just before this one, and goes on from that entry.
   *
   * Entries of type `return` may lie in between. With `same`, entries that have another key may too.
   *
   * @example
   * const log = new EventLog().event("open").event("read").event("close");
   * log.verify("close").immediatelyAfter("read"); // passes
   * log.verify("close").immediatelyAfter("open"); // throws: "read" lies in between
   */
  immediatelyAfter(matcher: Matcher): this {
    checkArity("immediatelyAfter", arguments, 1, meantRepeated);
    return this.add(
      "immediatelyAfter",
      { direction: -1, reach: "adjacent" },
      toStep("immediatelyAfter", matcher),
    );
  }

  /**
   * Requires that this step matches at least `count` times. Other entries may lie in between. For an exact number, use
   * `log.verifyCount`.
   *
   * - `within`, `notWithin` and `without` hold for every gap between the repetitions.
   * - `returns`, `throws`, `notBefore` and `notAfter` hold for each repetition if you write them ahead of `times`.
   *   Otherwise they hold for the last one.
   * - The calls of `call(job).returns().times(3)` may overlap, and the chain goes on from the last to end. If the step
   *   has a time limit or a negation, each call must start after the previous one has ended.
   * - In `verifyExactly` and `verifyNext`, it stands for exactly `count` neighbouring entries.
   *
   * @example
   * const log = new EventLog().event("retry").event("retry").event("done");
   * log.verify("retry").times(2).before("done"); // passes
   * log.verify("retry").times(3); // throws: there are only 2
   */
  times(count: number): this {
    checkArity("times", arguments, 1);
    checkSize("times", "count", count);
    return this.change("times", `.times(${count})`, repeated(count));
  }

  /**
   * Forbids entries that `matcher` picks between the previous step and this one. The entries of the two steps do not
   * count. On the first step, it reaches back to the start of the log.
   *
   * After `returns` or `throws`, it covers the entries between the call and its outcome. A chain needs only one match,
   * so use `log.verifyEach` to forbid something after every start.
   *
   * @example
   * const log = new EventLog().event("begin").event("rollback").event("commit");
   * log.verify("begin").before("commit").without("error"); // passes
   * log.verify("begin").before("commit").without("rollback"); // throws: it lies in between
   */
  without(matcher: Matcher): this {
    checkArity("without", arguments, 1, meantRepeated);
    const forbidden = toMoment("without", matcher);
    const edit = conditioned(({ without }) => ({ without: [...without, forbidden] }));
    return this.change("without", `.without(${forbidden.label})`, edit);
  }

  /**
   * Forbids entries that `matcher` picks anywhere later than this step. The chain stays at this step.
   *
   * If you write it after `times`, it counts from the last repetition. After `returns` or `throws`, it counts from the
   * outcome.
   *
   * @example
   * const log = new EventLog().event("write").event("close");
   * log.verify("close").notBefore("write"); // passes
   * log.verify("write").notBefore("close"); // throws: "close" comes later
   */
  notBefore(matcher: Matcher): this {
    checkArity("notBefore", arguments, 1, meantRepeated);
    return this.forbid("notBefore", { side: "later", of: toMoment("notBefore", matcher) });
  }

  /**
   * Forbids entries that `matcher` picks anywhere earlier than this step. The chain stays at this step.
   *
   * If you write it after `times`, it counts from the last repetition. After `returns` or `throws`, it counts from the
   * outcome.
   *
   * @example
   * const log = new EventLog().event("open").event("write");
   * log.verify("open").notAfter("write"); // passes
   * log.verify("write").notAfter("open"); // throws: "open" came earlier
   */
  notAfter(matcher: Matcher): this {
    checkArity("notAfter", arguments, 1, meantRepeated);
    return this.forbid("notAfter", { side: "earlier", of: toMoment("notAfter", matcher) });
  }

  /**
   * Requires that this step's call returned, or that its promise resolved. If you pass `value`, the result must match
   * it. The chain goes on from the moment at which the call ended.
   *
   * A call that takes a callback or gives a generator has ended as soon as it returns.
   *
   * A time condition or negation that follows is about the outcome. Inside `without`, `notBefore`, `notAfter` and
   * `verifyPairs`, such a matcher stands where the call ended. As a later step of a chain it is placed by where the
   * call started, so write `returned(name)` to place it by its end.
   *
   * @example
   * const log = new EventLog();
   * await log.fn("save", async () => "ok")();
   * log.event("close");
   * log.verifyCall("save").returns("ok").before("close"); // passes
   */
  returns(...value: [value?: unknown]): this {
    checkArity("returns", value, 1);
    const test = byOutcome("returns", value);
    return this.change("returns", test.label, ended("returns", test));
  }

  /**
   * Requires that this step's call threw, or that its promise rejected. The chain goes on from that moment.
   *
   * `error` may be the error, its class, its whole message, a RegExp for its message, or an object with some of its
   * fields.
   *
   * @example
   * const log = new EventLog();
   * const open = log.fn("open", () => Promise.reject(new RangeError("no file")));
   * await open().catch(() => {});
   * log.verifyCall("open").throws(RangeError); // passes
   * log.verifyCall("open").throws("no file"); // passes
   */
  throws(...error: [error?: unknown]): this {
    checkArity("throws", error, 1);
    const test = byOutcome("throws", error);
    return this.change("throws", test.label, ended("throws", test));
  }

  /**
   * Requires that all steps of the chain, earlier and later, have the same key, such as a request id. `key` is an
   * attribute's name, a RegExp with one group, or a function of the entry.
   *
   * - Entries with another key are ignored, also by negations such as `without`, and by `immediatelyBefore` and
   *   `immediatelyAfter`.
   * - An entry whose key is `undefined` or `null` matches no step, but it does break a negation.
   * - Keys compare as in a `Map`, except that arrays and plain objects compare deeply.
   * - A chain has only one key. To combine two, pass a function that returns both in an array.
   * - The result of `verify` checks each method at once. There, write `same` ahead of any method that relies on it.
   *
   * @example
   * const log = EventLog.fromText("req=a msg=start\nreq=b msg=done");
   * log.verify({ msg: "start" }).before({ msg: "done" }); // passes
   * log.verify({ msg: "start" }).before({ msg: "done" }).same("req"); // throws: "a" is not done
   */
  same(key: EntryKey): this {
    checkArity("same", arguments, 1);
    const same = toKey("same", "key", key);
    checkOneKey("same", this.steps, same);
    return this.change("same", `.same(${same.label})`, () => ({ same }));
  }

  /**
   * Requires that this step lies at most `ms` milliseconds from the previous step, in either direction. After `returns`
   * or `throws`, it limits how long the call took.
   *
   * It is refused with a `TypeError` if the answer depends on an entry that has no time. On the first step of a chain,
   * it must follow `returns`, `throws` or `times`.
   *
   * @example
   * const log = EventLog.fromText("2026-03-01T10:00:00Z start\n2026-03-01T10:00:02Z done");
   * log.verify("start").before("done").within(2000); // passes
   * log.verify("start").before("done").within(500); // throws: it took 2000 ms
   */
  within(ms: number): this {
    checkArity("within", arguments, 1);
    const edit = timed("within", ms, this.steps.length === 1);
    return this.change("within", `.within(${ms})`, edit);
  }

  /**
   * Requires that this step lies more than `ms` milliseconds from the previous step, in either direction. After
   * `returns` or `throws`, the call must have taken more than `ms`.
   *
   * It is refused with a `TypeError` if the answer depends on an entry that has no time. On the first step of a chain,
   * it must follow `returns`, `throws` or `times`.
   *
   * @example
   * const log = EventLog.fromText("2026-03-01T10:00:00Z failed\n2026-03-01T10:00:02Z retry");
   * log.verify("failed").before("retry").notWithin(1000); // passes
   */
  notWithin(ms: number): this {
    checkArity("notWithin", arguments, 1);
    const edit = timed("notWithin", ms, this.steps.length === 1);
    return this.change("notWithin", `.notWithin(${ms})`, edit);
  }

  /**
   * Requires that the entry has exactly these arguments. They are compared deeply, as they were when they were
   * recorded.
   *
   * A RegExp, a matcher such as `expect.any(Number)`, or a Standard Schema may stand for an argument or any part of
   * one. With no values, it requires that there are no arguments.
   *
   * An own getter runs once, when the value is recorded. A getter of a class is run only if its source looks like a
   * plain read. One that was not read does not count if the class has a `toString`, `toJSON` or `valueOf` of its own.
   * Of a Node stream only its own fields are noted, and the named properties of a typed array of more than 1,024
   * elements are ignored.
   *
   * @example
   * const log = new EventLog().call("db", "insert", "orders", { id: 7 });
   * log.verifyCall("insert").arg(/^ord/, { id: 7 }); // passes
   * log.verifyCall("insert").arg("orders"); // throws: the call has 2 arguments
   */
  arg(...all: unknown[]): this {
    return this.refine("arg", byArgs(all));
  }

  /**
   * Requires that the argument at `position`, counted from 0, matches `value`. It compares as `arg` does, and ignores
   * the other arguments.
   *
   * @example
   * const log = new EventLog().call("db", "insert", "orders", { id: 7 });
   * log.verifyCall("insert").argPos(1, { id: 7 }); // passes
   */
  argPos(position: number, value: unknown): this {
    checkArity("argPos", arguments, 2);
    return this.refine("argPos", byArgAt(position, value));
  }

  /**
   * Requires that the text of the arguments matches these RegExps, in order. Each RegExp covers one or more consecutive
   * arguments, and together they must cover all.
   *
   * @example
   * const log = new EventLog().call("http", "get", "/cart", 200);
   * log.verifyCall("get").argMatch(/cart/, /^2\d\d$/); // passes
   */
  argMatch(...regexps: RegExp[]): this {
    return this.refine("argMatch", byArgTexts(regexps));
  }

  /**
   * Requires that the call was made on `target`, which is a name, the object itself, or its spy.
   *
   * For an event from `log.listen`, pass the emitter itself. For a mock, pass the object or the name of its class.
   *
   * @example
   * const log = new EventLog().call("cache", "clear");
   * log.verifyCall("clear").on("cache"); // passes
   * log.verifyCall("clear").on("db"); // throws: the target is "cache"
   */
  on(target: Name | object): this {
    checkArity("on", arguments, 1);
    return this.refine("on", byTarget(target));
  }

  /**
   * Requires that the entry has this type, such as `"warn"`, `"call"` or `"line"`.
   *
   * @example
   * const log = new EventLog().warn("disk almost full");
   * log.verify("disk").type("warn"); // passes
   */
  type(type: Name): this {
    checkArity("type", arguments, 1);
    return this.refine(
      "type",
      byName("type", "type", type, (entry) => entry.type),
    );
  }

  /**
   * Requires that the entry has this classifier. That is its attribute `id`, which `log.event(classifier, text)` sets.
   *
   * @example
   * const log = new EventLog().event("net", "link up");
   * log.verify("link up").id("net"); // passes
   */
  id(classifier: Name): this {
    checkArity("id", arguments, 1);
    return this.refine(
      "id",
      byName("id", "classifier", classifier, (entry) => entry.attributes.id),
    );
  }

  /**
   * Requires that the entry has an attribute of this name, with any value.
   *
   * @example
   * const log = new EventLog().note("request", { user: "u7" });
   * log.verify("request").key("user"); // passes
   */
  key(key: Name): this {
    checkArity("key", arguments, 1);
    return this.refine("key", byKey(key));
  }

  /**
   * Requires that the entry has the attribute `key` with this value, compared deeply. The entry may have other
   * attributes too.
   *
   * @example
   * const log = new EventLog().note("request", { url: "/cart", status: 200 });
   * log.verify("request").attrib("status", 200); // passes
   */
  attrib(key: Name, value: unknown): this {
    checkArity("attrib", arguments, 2);
    return this.refine("attrib", byAttribute(key, value));
  }

  /**
   * Requires that the entry has exactly these attributes, compared deeply. To allow others too, use `attrib`, or an
   * object as the matcher.
   *
   * @example
   * const log = new EventLog().note("request", { url: "/cart", status: 200 });
   * log.verify("request").attribs({ url: "/cart", status: 200 }); // passes
   * log.verify("request").attribs({ status: 200 }); // throws: it also has a url
   */
  attribs(all: Attributes): this {
    checkArity("attribs", arguments, 1);
    return this.refine("attribs", byAllAttributes(all));
  }

  /**
   * Returns the chain as source text, in the form that reports show.
   *
   * @example
   * call("save").arg(7).beforeCall("close").toString(); // → 'call("save").arg(7).beforeCall("close")'
   */
  toString(): string {
    return labelOf(this.steps);
  }

  /** @internal */
  private add(method: string, move: Move, step: PatternStep): this {
    checkOneKey(method, this.steps, step.same);
    const shorthand = method.endsWith("Call") || method.endsWith("Event");
    const label = `.${method}${shorthand ? step.label.slice(step.label.indexOf("(")) : `(${step.label})`}`;
    return this.endWith(method, this.steps, { ...step, ...move, label });
  }

  /** @internal */
  private refine(method: string, test: Test): this {
    return this.change(method, test.label, refined(test));
  }

  /** @internal */
  private forbid(method: string, absence: Absence): this {
    const edit = conditioned(({ lastAbsences }) => ({ lastAbsences: [...lastAbsences, absence] }));
    return this.change(method, `.${method}(${absence.of.label})`, edit);
  }

  /** @internal */
  private change(method: string, label: string, edit: Edit): this {
    const step = this.steps.at(-1)!;
    return this.endWith(method, this.steps.slice(0, -1), {
      ...step,
      ...edit(step),
      label: step.label + label,
    });
  }

  /** @internal */
  private endWith(method: string, earlier: readonly PatternStep[], step: PatternStep): this {
    checkMove(method, step);
    return this.derive([...earlier, step], method);
  }
}

/**
 * A description of entries and their order. Start one with {@link call}, {@link returned}, {@link threw},
 * {@link emitted}, {@link event}, {@link entry} or {@link anyOrder}.
 *
 * A pattern asserts nothing by itself. Pass it to `verify`, `ensureNot`, `matches`, `waitFor` or `toMatchEvents`. It is
 * immutable, so you can reuse it and extend it in several ways.
 *
 * @example
 * const lateWrite = entry("write").after("close");
 * new EventLog().event("write").event("close").ensureNot(lateWrite); // passes
 * new EventLog().event("close").event("write").ensureNot(lateWrite); // throws
 *
 * @category Matchers
 */
export class Pattern extends Chain {
  /** Keeps the result of `verify` from passing for a pattern. */
  declare private readonly isPattern: true;

  /** @internal */
  get [STEPS](): readonly PatternStep[] {
    return this.steps;
  }

  /** @internal */
  protected derive(steps: readonly PatternStep[]): this {
    return new Pattern(steps) as this;
  }
}

/**
 * The types of particular patterns, which a declaration file must be able to name.
 *
 * @category Matchers
 */
// eslint-disable-next-line @typescript-eslint/no-namespace -- It holds only a type, which so needs no export of its own.
export declare namespace Pattern {
  /** What `call(fn)` returns: a pattern that knows the types of the arguments and the result of `F`. */
  type OfCall<F> = CallConditions<F> & NextSteps & Pattern;
}

interface CallConditions<F> {
  /**
   * Requires that the call has exactly these arguments, which have the types of the function's parameters. They are
   * compared deeply, as they were when they were recorded.
   *
   * A RegExp, a matcher such as `expect.any(Number)`, or a Standard Schema may stand for an argument or any part of
   * one.
   *
   * @example
   * const log = new EventLog();
   * const save = log.fn("save", (doc: { title: string }) => {});
   * save({ title: "Draft 2" });
   * log.verify(call(save).arg({ title: /^Draft/ })); // passes
   */
  arg(...all: ExpectedArguments<F>): Pattern.OfCall<F>;
  /** @deprecated These values do not fit the parameters of the function, so they will hardly match. */
  arg(this: LastResort, ...all: unknown[]): Pattern.OfCall<F>;
  /**
   * Requires that the call returned, or that its promise resolved. If you pass `value`, which has the type of the
   * function's result, the result must match it. The chain goes on from the moment at which the call ended.
   *
   * @example
   * const log = new EventLog();
   * const count = log.fn("count", async () => 3);
   * await count();
   * log.verify(call(count).returns(3)); // passes
   */
  returns(value?: ExpectedResult<F>): Pattern.OfCall<F>;
  /** @deprecated This value does not fit the result of the function, so it will hardly match. */
  returns(this: LastResort, ...value: [value?: unknown]): Pattern.OfCall<F>;
}

/**
 * TypeScript first tries all overloads by a stricter test, which `any` and a missing optional property fail. A pattern
 * fails it for this type too, so an overload that has it as `this` is chosen only if no other fits. Such an overload must
 * have the parameters of its namesake in `Pattern`, to take the place of that.
 */
type LastResort = Pattern & { readonly lastResort?: never };

/** After one of these, the chain stands on another entry. */
type NextSteps = Pick<
  Pattern,
  Extract<keyof Pattern, `${"before" | "after" | "immediately"}${string}` | "locate">
>;

/**
 * Starts a pattern at an entry that `matcher` picks. Use it to add steps or conditions to a string, a RegExp, an object
 * of attributes or a predicate.
 *
 * @example
 * const log = new EventLog().event("write").event("close");
 * log.ensureNot(entry("write").after("close")); // passes
 *
 * @category Matchers
 */
export function entry(matcher: Matcher): Pattern {
  checkArity("entry", arguments, 1, meantSequence);
  const step = toStep("entry", matcher);
  return new Pattern([{ ...step, label: `entry(${step.label})` }]);
}

/**
 * Starts a pattern at a call of this function. It is a method of a spy, a function from `log.fn`, or a mock that
 * `EventLog.fromMocks` has read. A function that the log does not record is refused with a `TypeError`.
 *
 * The function is a better choice than its name: a typo does not compile, and `arg` and `returns` know its types.
 *
 * A value of another type still compiles, but the editor strikes the call through as deprecated. To have CI catch it,
 * turn on the lint rule `@typescript-eslint/no-deprecated`.
 *
 * @example
 * const log = new EventLog();
 * const db = log.spy({ save: (id: number) => "ok" }, "db");
 * db.save(7);
 * log.verify(call(db.save).arg(7).returns("ok")); // passes
 *
 * @category Matchers
 */
export function call<F extends (...args: never[]) => unknown>(name: F): Pattern.OfCall<F>;
/**
 * Starts a pattern at a call of this name, such as `"save"` or `"db.save"`. A string must be the whole name, so
 * `"save"` does not pick `saveAll`. A RegExp may stand for the name.
 *
 * @example
 * const log = new EventLog().call("db", "saveAll");
 * log.matches(call("db.saveAll")); // → true
 * log.matches(call("save")); // → false
 *
 * @category Matchers
 */
export function call(name: CallName): Pattern;
export function call(name: CallName): Pattern {
  checkArity("call", arguments, 1, meantArguments);
  return new Pattern([stepFor(byCallee("call", "call", name))]);
}

/**
 * Starts a pattern at the moment when a call returned, or its promise resolved. `name` is as in {@link call}.
 *
 * The result is the entry's one argument, so match it with `arg(value)`.
 *
 * @example
 * const log = new EventLog();
 * await log.fn("save", async () => "ok")();
 * log.event("close");
 * log.verify("close").after(returned("save").arg("ok")); // passes
 *
 * @category Matchers
 */
export function returned(name: CallName): Pattern {
  checkArity("returned", arguments, 1, meantArguments);
  return new Pattern([stepFor(byCallee("returned", "returned", name))]);
}

/**
 * Starts a pattern at the moment when a call threw, or its promise rejected. `name` is as in {@link call}.
 *
 * The error is the entry's one argument, so match it with `arg(error)`.
 *
 * @example
 * const log = new EventLog();
 * const open = log.fn("open", () => Promise.reject(new Error("no file")));
 * await open().catch(() => log.event("fallback"));
 * log.verify(threw(open).arg(new Error("no file"))).before("fallback"); // passes
 *
 * @category Matchers
 */
export function threw(name: CallName): Pattern {
  checkArity("threw", arguments, 1, meantArguments);
  return new Pattern([stepFor(byCallee("threw", "threw", name))]);
}

/**
 * Starts a pattern at an event that has `text` anywhere in its text. To match the whole text, use {@link emitted}.
 *
 * Without a classifier, the entry must have the type `event`, `error`, `create` or `destroy`. With a classifier, the
 * entry's type or its attribute `id` must be that classifier.
 *
 * @example
 * const log = new EventLog().event("net", "link up").warn("link slow");
 * log.count(event("link")); // → 1
 * log.verify(event("net", "up").before(event("warn", "slow"))); // passes
 *
 * @category Matchers
 */
export function event(...args: [text: Name] | [classifier: Name, text: Name]): Pattern {
  return new Pattern([stepFor(byEvent("event", args))]);
}

/**
 * Starts a pattern at an event whose whole text is `name`, so `"connect"` does not pick `disconnect`.
 *
 * A RegExp may stand for the name. Any other value is compared deeply with what `log.event(value)` has recorded.
 *
 * @example
 * const log = new EventLog().event("disconnect").event({ type: "ADD" });
 * log.matches(emitted("connect")); // → false
 * log.verify(emitted("disconnect").before(emitted({ type: "ADD" }))); // passes
 *
 * @category Matchers
 */
export function emitted(name: unknown): Pattern {
  if (arguments.length === 0) throw new TypeError("emitted(name): give the name or the value of the event.");
  checkArity("emitted", arguments, 1, meantArguments);
  return new Pattern([stepFor(byEmitted(name))]);
}

/**
 * Starts a pattern at several entries that may come in any order. Each matcher needs an entry of its own. The chain
 * goes on from the last of those entries.
 *
 * - It takes from 1 to 32 matchers, each of which must stand for a single entry.
 * - It only looks forward, so it cannot be given to `after`, `immediatelyBefore` or `immediatelyAfter`.
 * - A condition applies to each member. In `anyOrder(a, b).arg(1)`, both `a` and `b` must have the argument 1.
 * - In `verifyExactly` and `verifyNext`, the entries must be neighbours.
 * - `within` and `notWithin` measure each member from the step before.
 *
 * @example
 * const log = new EventLog().event("start").event("css").event("fonts").event("paint");
 * log.verifyExactly("start", anyOrder("fonts", "css"), "paint"); // passes
 *
 * @category Matchers
 */
export function anyOrder(...matchers: Matcher[]): Pattern {
  if (matchers.length === 0 || matchers.length > MOST_MEMBERS) {
    const wanted = `from 1 to ${MOST_MEMBERS}`;
    throw new RangeError(
      complaint("anyOrder(...matchers)", "the number of matchers", wanted, matchers.length),
    );
  }
  const members = matchers.map((matcher) => toSelector("anyOrder", matcher));
  return new Pattern([firstStep(`anyOrder(${members.map(({ label }) => label).join(", ")})`, members, true)]);
}

takingOne(entry, call, returned, threw, emitted);
