import { checkSize, complaint } from "../../core/arguments";
import { checkArity, takingOne } from "../../core/arity";
import type { Entry } from "../entry";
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
 * Picks entries: a string found anywhere in the text, a RegExp, a predicate, an object of attributes that the entry
 * has among others, or a pattern of one step. A number, bigint or boolean picks an event that is that value.
 */
export type Matcher = Name | ((entry: Entry) => unknown) | Pattern | Attributes | number | bigint | boolean;

const LATER: Move = { direction: 1, reach: "beyond" };
const EARLIER: Move = { direction: -1, reach: "beyond" };
const MOST_MEMBERS = 32;

/** The methods that patterns and the results of `verify` share. Each returns a new, longer chain. */
export abstract class Chain {
  /** @internal */
  constructor(
    /** @internal */
    readonly steps: readonly PatternStep[],
  ) {}

  /** @internal `method` is the one that the user called. */
  protected abstract derive(steps: readonly PatternStep[], method: string): this;

  /** This comes before an entry that `matcher` picks. The chain goes on from that entry. */
  before(matcher: Matcher): this {
    checkArity("before", arguments, 1, meantRepeated);
    return this.add("before", LATER, toStep("before", matcher));
  }

  /** Short for `before(call(name))`. */
  beforeCall(name: CallName): this {
    checkArity("beforeCall", arguments, 1, meantArguments);
    return this.add("beforeCall", LATER, stepFor(byCallee("beforeCall", "call", name)));
  }

  /** Short for `before(event(…))`. */
  beforeEvent(...args: [text: Name] | [classifier: Name, text: Name]): this {
    return this.add("beforeEvent", LATER, stepFor(byEvent("beforeEvent", args)));
  }

  /** This comes after an entry that `matcher` picks. The chain goes on from that entry. */
  after(matcher: Matcher): this {
    checkArity("after", arguments, 1, meantRepeated);
    return this.add("after", EARLIER, toStep("after", matcher));
  }

  /** Short for `after(call(name))`. */
  afterCall(name: CallName): this {
    checkArity("afterCall", arguments, 1, meantArguments);
    return this.add("afterCall", EARLIER, stepFor(byCallee("afterCall", "call", name)));
  }

  /** Short for `after(event(…))`. */
  afterEvent(...args: [text: Name] | [classifier: Name, text: Name]): this {
    return this.add("afterEvent", EARLIER, stepFor(byEvent("afterEvent", args)));
  }

  /** `matcher` picks this very entry, or one further on in the current direction. */
  locate(matcher: Matcher): this {
    checkArity("locate", arguments, 1, meantRepeated);
    return this.add(
      "locate",
      { direction: this.steps.at(-1)!.direction, reach: "here" },
      toStep("locate", matcher),
    );
  }

  /** `matcher` picks the next entry. `return` entries may lie between. */
  immediatelyBefore(matcher: Matcher): this {
    checkArity("immediatelyBefore", arguments, 1, meantRepeated);
    return this.add(
      "immediatelyBefore",
      { direction: 1, reach: "adjacent" },
      toStep("immediatelyBefore", matcher),
    );
  }

  /** `matcher` picks the previous entry. `return` entries may lie between. */
  immediatelyAfter(matcher: Matcher): this {
    checkArity("immediatelyAfter", arguments, 1, meantRepeated);
    return this.add(
      "immediatelyAfter",
      { direction: -1, reach: "adjacent" },
      toStep("immediatelyAfter", matcher),
    );
  }

  /** This step matches `count` times in a row, with any entries between. More matches do no harm. */
  times(count: number): this {
    checkArity("times", arguments, 1);
    checkSize("times", "count", count);
    return this.change("times", `.times(${count})`, repeated(count));
  }

  /** `matcher` picks nothing strictly between this step and the one before, or the start of the log. */
  without(matcher: Matcher): this {
    checkArity("without", arguments, 1, meantRepeated);
    const forbidden = toMoment("without", matcher);
    const edit = conditioned(({ without }) => ({ without: [...without, forbidden] }));
    return this.change("without", `.without(${forbidden.label})`, edit);
  }

  /** `matcher` picks nothing anywhere later. After `times`, that is later than the last repetition. */
  notBefore(matcher: Matcher): this {
    checkArity("notBefore", arguments, 1, meantRepeated);
    return this.forbid("notBefore", { side: "later", of: toMoment("notBefore", matcher) });
  }

  /** `matcher` picks nothing anywhere earlier. After `times`, that is earlier than the last repetition. */
  notAfter(matcher: Matcher): this {
    checkArity("notAfter", arguments, 1, meantRepeated);
    return this.forbid("notAfter", { side: "earlier", of: toMoment("notAfter", matcher) });
  }

  /**
   * This step's own call returned, with `value` if one is given, and the chain goes on from that moment. For a
   * promise that is when it resolved.
   */
  returns(...value: [value?: unknown]): this {
    checkArity("returns", value, 1);
    const test = byOutcome("returns", value);
    return this.change("returns", test.label, ended("returns", test));
  }

  /**
   * This step's own call threw or its promise rejected, and the chain goes on from that moment. `error` may be the
   * error, its class, its whole message, or a RegExp for that.
   */
  throws(...error: [error?: unknown]): this {
    checkArity("throws", error, 1);
    const test = byOutcome("throws", error);
    return this.change("throws", test.label, ended("throws", test));
  }

  /**
   * All steps of the chain, earlier and later, have one key. An entry with no key matches no step, but does break
   * a negation. One with another key does neither, and adjacency looks past it.
   */
  same(key: EntryKey): this {
    checkArity("same", arguments, 1);
    const same = toKey("same", "key", key);
    checkOneKey("same", this.steps, same);
    return this.change("same", `.same(${same.label})`, () => ({ same }));
  }

  /** This step lies at most `ms` from the one before, in either direction. After `returns` it is the call's duration. */
  within(ms: number): this {
    checkArity("within", arguments, 1);
    const edit = timed("within", ms, this.steps.length === 1);
    return this.change("within", `.within(${ms})`, edit);
  }

  /** This step lies more than `ms` from the one before, in either direction. */
  notWithin(ms: number): this {
    checkArity("notWithin", arguments, 1);
    const edit = timed("notWithin", ms, this.steps.length === 1);
    return this.change("notWithin", `.notWithin(${ms})`, edit);
  }

  /** The entry has exactly these arguments, compared deeply. A RegExp or asymmetric matcher may stand for any part. */
  arg(...all: unknown[]): this {
    return this.refine("arg", byArgs(all));
  }

  /** The argument at `position`, counted from 0, is `value`. */
  argPos(position: number, value: unknown): this {
    checkArity("argPos", arguments, 2);
    return this.refine("argPos", byArgAt(position, value));
  }

  /** Each RegExp matches the text of one or more consecutive arguments, and together they cover all. */
  argMatch(...regexps: RegExp[]): this {
    return this.refine("argMatch", byArgTexts(regexps));
  }

  /** The call's target has this name, or is this object or its spy. For an event, it is the emitter. */
  on(target: Name | object): this {
    checkArity("on", arguments, 1);
    return this.refine("on", byTarget(target));
  }

  /** The entry has this type. */
  type(type: Name): this {
    checkArity("type", arguments, 1);
    return this.refine(
      "type",
      byName("type", "type", type, (entry) => entry.type),
    );
  }

  /** The entry has this classifier, which is its `id` attribute. */
  id(classifier: Name): this {
    checkArity("id", arguments, 1);
    return this.refine(
      "id",
      byName("id", "classifier", classifier, (entry) => entry.attributes.id),
    );
  }

  /** The entry has an attribute of this name. */
  key(key: Name): this {
    checkArity("key", arguments, 1);
    return this.refine("key", byKey(key));
  }

  /** The entry has this attribute with this value, compared deeply. */
  attrib(key: Name, value: unknown): this {
    checkArity("attrib", arguments, 2);
    return this.refine("attrib", byAttribute(key, value));
  }

  /** The entry has exactly these attributes, compared deeply. */
  attribs(all: Attributes): this {
    checkArity("attribs", arguments, 1);
    return this.refine("attribs", byAllAttributes(all));
  }

  /** The chain as source text. */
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
 * An immutable description of entries and their order. It asserts nothing by itself: give it to `verify`,
 * `ensureNot`, `matches`, `waitFor` or `toMatchEvents`.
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

/** A pattern that stands on a call of `F`, and so knows the types of its arguments and its result. */
type CallPattern<F> = CallConditions<F> & NextSteps & Pattern;

interface CallConditions<F> {
  /** The call has exactly these arguments, compared deeply. A RegExp or asymmetric matcher may stand for any part. */
  arg(...all: ExpectedArguments<F>): CallPattern<F>;
  /** @deprecated These values do not fit the parameters of the function, so they will hardly match. */
  arg(this: LastResort, ...all: unknown[]): CallPattern<F>;
  /** The call returned, or its promise resolved, with `value` if one is given. The chain goes on from that moment. */
  returns(value?: ExpectedResult<F>): CallPattern<F>;
  /** @deprecated This value does not fit the result of the function, so it will hardly match. */
  returns(this: LastResort, ...value: [value?: unknown]): CallPattern<F>;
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

interface CallStarter {
  /** Starts a pattern at a call of this recorded function. `arg` and `returns` then know its types. */
  <F extends (...args: never[]) => unknown>(name: F): CallPattern<F>;
  /** Starts a pattern at a call of exactly this name, such as `"save"` or `"db.save"`, or of this recorded function. */
  (name: CallName): Pattern;
}

/** Starts a pattern at an entry that `matcher` picks. */
export const entry = /* @__PURE__ */ takingOne(function entry(matcher: Matcher): Pattern {
  checkArity("entry", arguments, 1, meantSequence);
  const step = toStep("entry", matcher);
  return new Pattern([{ ...step, label: `entry(${step.label})` }]);
});

/** Starts a pattern at a call of exactly this name, such as `"save"` or `"db.save"`, or of this recorded function. */
export const call: CallStarter = /* @__PURE__ */ takingOne(function call(name: CallName): Pattern {
  checkArity("call", arguments, 1, meantArguments);
  return new Pattern([stepFor(byCallee("call", "call", name))]);
});

/** Starts a pattern where a call of this name returned. `arg(value)` refines it by the result. */
export const returned = /* @__PURE__ */ takingOne(function returned(name: CallName): Pattern {
  checkArity("returned", arguments, 1, meantArguments);
  return new Pattern([stepFor(byCallee("returned", "returned", name))]);
});

/** Starts a pattern where a call of this name threw or its promise rejected. `arg(error)` refines it. */
export const threw = /* @__PURE__ */ takingOne(function threw(name: CallName): Pattern {
  checkArity("threw", arguments, 1, meantArguments);
  return new Pattern([stepFor(byCallee("threw", "threw", name))]);
});

/**
 * Starts a pattern at an entry that has `text` anywhere in its text. Without a classifier its type must be `event`,
 * `error`, `create` or `destroy`; a classifier must be its type or its `id`.
 */
export function event(...args: [text: Name] | [classifier: Name, text: Name]): Pattern {
  return new Pattern([stepFor(byEvent("event", args))]);
}

/**
 * Starts a pattern at an event whose whole text is `name`, so that `"connect"` is not `disconnect`. Any other value is
 * compared deeply with what `log.event(value)` has recorded.
 */
export const emitted = /* @__PURE__ */ takingOne(function emitted(name: unknown): Pattern {
  if (arguments.length === 0) throw new TypeError("emitted(name): give the name or the value of the event.");
  checkArity("emitted", arguments, 1, meantArguments);
  return new Pattern([stepFor(byEmitted(name))]);
});

/** Each of up to 32 matchers has an entry of its own, in any order. The chain goes on from the last of those. */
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
