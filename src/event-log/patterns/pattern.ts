import { checkSize, complaint } from "../../core/arguments";
import type { Entry } from "../entry";
import { checkArity, checkStarterArity } from "./arity";
import { toSelector, toStep } from "./matchers";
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
import {
  byArgAt,
  byArgs,
  byArgTexts,
  byAttribute,
  byCallee,
  byEvent,
  byKey,
  byName,
  byTarget,
  type Name,
} from "./tests";

/** Picks entries: a string found anywhere in the text, a RegExp, a predicate, or a pattern of one step. */
export type Matcher = Name | ((entry: Entry) => unknown) | Pattern;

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
    checkArity("before", arguments);
    return this.add("before", LATER, toStep("before", matcher));
  }

  /** Short for `before(call(name))`. */
  beforeCall(name: Name): this {
    checkArity("beforeCall", arguments);
    return this.add("beforeCall", LATER, stepFor(byCallee("beforeCall", "call", name)));
  }

  /** Short for `before(event(…))`. */
  beforeEvent(...args: [text: Name] | [classifier: Name, text: Name]): this {
    return this.add("beforeEvent", LATER, stepFor(byEvent("beforeEvent", args)));
  }

  /** This comes after an entry that `matcher` picks. The chain goes on from that entry. */
  after(matcher: Matcher): this {
    checkArity("after", arguments);
    return this.add("after", EARLIER, toStep("after", matcher));
  }

  /** Short for `after(call(name))`. */
  afterCall(name: Name): this {
    checkArity("afterCall", arguments);
    return this.add("afterCall", EARLIER, stepFor(byCallee("afterCall", "call", name)));
  }

  /** Short for `after(event(…))`. */
  afterEvent(...args: [text: Name] | [classifier: Name, text: Name]): this {
    return this.add("afterEvent", EARLIER, stepFor(byEvent("afterEvent", args)));
  }

  /** `matcher` picks this very entry, or one further on in the current direction. */
  locate(matcher: Matcher): this {
    checkArity("locate", arguments);
    return this.add(
      "locate",
      { direction: this.steps.at(-1)!.direction, reach: "here" },
      toStep("locate", matcher),
    );
  }

  /** `matcher` picks the next entry. `return` entries may lie between. */
  immediatelyBefore(matcher: Matcher): this {
    checkArity("immediatelyBefore", arguments);
    return this.add(
      "immediatelyBefore",
      { direction: 1, reach: "adjacent" },
      toStep("immediatelyBefore", matcher),
    );
  }

  /** `matcher` picks the previous entry. `return` entries may lie between. */
  immediatelyAfter(matcher: Matcher): this {
    checkArity("immediatelyAfter", arguments);
    return this.add(
      "immediatelyAfter",
      { direction: -1, reach: "adjacent" },
      toStep("immediatelyAfter", matcher),
    );
  }

  /** This step matches `count` times in a row, with any entries between. More matches do no harm. */
  times(count: number): this {
    checkArity("times", arguments);
    checkSize("times", "count", count);
    return this.change("times", String(count), ({ times, lastAbsences }) => {
      if (times !== undefined)
        throw new TypeError(`times(count): this step has times(${times}) already. Use one call.`);
      return { times: count, eachAbsences: lastAbsences, lastAbsences: [] };
    });
  }

  /** `matcher` picks nothing strictly between this step and the one before, or the start of the log. */
  without(matcher: Matcher): this {
    checkArity("without", arguments);
    const forbidden = toSelector("without", matcher);
    return this.change("without", forbidden.label, ({ without }) => ({ without: [...without, forbidden] }));
  }

  /** `matcher` picks nothing anywhere later. After `times`, that is later than the last repetition. */
  notBefore(matcher: Matcher): this {
    checkArity("notBefore", arguments);
    return this.forbid("notBefore", { side: "later", of: toSelector("notBefore", matcher) });
  }

  /** `matcher` picks nothing anywhere earlier. After `times`, that is earlier than the last repetition. */
  notAfter(matcher: Matcher): this {
    checkArity("notAfter", arguments);
    return this.forbid("notAfter", { side: "earlier", of: toSelector("notAfter", matcher) });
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

  /** The call's target has this name, or is this object or its spy. */
  on(target: Name | object): this {
    checkArity("on", arguments);
    return this.refine("on", byTarget(target));
  }

  /** The entry has this type. */
  type(type: Name): this {
    checkArity("type", arguments);
    return this.refine(
      "type",
      byName("type", "type", type, (entry) => entry.type),
    );
  }

  /** The entry has this classifier, which is its `id` attribute. */
  id(classifier: Name): this {
    checkArity("id", arguments);
    return this.refine(
      "id",
      byName("id", "classifier", classifier, (entry) => entry.attributes.id),
    );
  }

  /** The entry has an attribute of this name. */
  key(key: Name): this {
    checkArity("key", arguments);
    return this.refine("key", byKey(key));
  }

  /** The entry has this attribute with this value, compared deeply. */
  attrib(key: Name, value: unknown): this {
    checkArity("attrib", arguments, 2);
    return this.refine("attrib", byAttribute(key, value));
  }

  /** The chain as source text. */
  toString(): string {
    return labelOf(this.steps);
  }

  /** @internal */
  private add(method: string, move: Move, step: PatternStep): this {
    if (step.anyOrder && (move.direction < 0 || move.reach === "adjacent")) {
      throw new TypeError(
        `${method}(matcher): anyOrder only looks forward, at any distance. Use before(anyOrder(…)).`,
      );
    }
    const shorthand = method.endsWith("Call") || method.endsWith("Event");
    const label = `.${method}${shorthand ? step.label.slice(step.label.indexOf("(")) : `(${step.label})`}`;
    return this.derive([...this.steps, { ...step, ...move, label }], method);
  }

  /** @internal */
  private refine(method: string, test: Test): this {
    return this.change(method, test.label.slice(method.length + 2, -1), ({ members }) => ({
      members: members.map((member) => ({
        ...member,
        label: member.label + test.label,
        tests: [...member.tests, test],
      })),
    }));
  }

  /** @internal */
  private forbid(method: string, absence: Absence): this {
    return this.change(method, absence.of.label, ({ lastAbsences }) => ({
      lastAbsences: [...lastAbsences, absence],
    }));
  }

  /** @internal */
  private change(method: string, args: string, edit: (step: PatternStep) => Partial<PatternStep>): this {
    const step = this.steps.at(-1)!;
    const changed = { ...step, ...edit(step), label: `${step.label}.${method}(${args})` };
    return this.derive([...this.steps.slice(0, -1), changed], method);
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

/** Starts a pattern at an entry that `matcher` picks. */
export function entry(matcher: Matcher): Pattern {
  checkStarterArity("entry", arguments);
  const step = toStep("entry", matcher);
  return new Pattern([{ ...step, label: `entry(${step.label})` }]);
}

/** Starts a pattern at a call of exactly this name. */
export function call(name: Name): Pattern {
  checkStarterArity("call", arguments);
  return new Pattern([stepFor(byCallee("call", "call", name))]);
}

/** Starts a pattern where a call of this name returned. `arg(value)` refines it by the result. */
export function returned(name: Name): Pattern {
  checkStarterArity("returned", arguments);
  return new Pattern([stepFor(byCallee("returned", "returned", name))]);
}

/** Starts a pattern where a call of this name threw or its promise rejected. `arg(error)` refines it. */
export function threw(name: Name): Pattern {
  checkStarterArity("threw", arguments);
  return new Pattern([stepFor(byCallee("threw", "threw", name))]);
}

/**
 * Starts a pattern at an entry that has `text` anywhere in its text. Without a classifier its type must be `event`,
 * `error`, `create` or `destroy`; a classifier must be its type or its `id`.
 */
export function event(...args: [text: Name] | [classifier: Name, text: Name]): Pattern {
  return new Pattern([stepFor(byEvent("event", args))]);
}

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
