import { Reconstruction } from "./as-recorded";
import { classOf, type ClassInfo, isDataObject, keepsStateElsewhere } from "./classes";
import { type Answer, type Doubt, doubt, isDoubt, isMildDoubt } from "./doubt";
import { askMatcher, comparesIdentity, type ForeignMatcher, isForeignMatcher } from "./foreign-matchers";
import { isObject, isRegExp, occursIn, unspied } from "./kinds";
import { Pairing } from "./pairing";
import { TRANSIENT } from "./platform";
import { type Pair, readState, type State, type States } from "./state";
import { areEqualInLuxon, immutableContents, isValueObject } from "./value-objects";

/** An expected and a recorded value, and where they lie within the whole. */
export interface Place {
  readonly wanted: unknown;
  readonly got: unknown;
  readonly key?: PropertyKey;
  readonly parent?: Place;
}

/** Stands for the value of a property that is not there. */
export const MISSING: unique symbol = Symbol.for("iter-explorer.missing");

export interface CompareOptions {
  /** What the instances within the recorded value held. Without it they are read now. */
  readonly states?: States | undefined;
  /** An expected plain object may leave properties out. */
  readonly partial?: boolean;
  /** Gives an integer as its source had it, for a bigint or RegExp to be compared with. */
  readonly exact?: (got: unknown, key: PropertyKey | undefined) => unknown;
}

/** Deep equality, in which a RegExp or a matcher of another library may stand for any expected value. */
export function fits(wanted: unknown, got: unknown, options: CompareOptions = {}): Answer {
  if (Object(wanted) !== wanted) return Object.is(wanted, got);
  return new Comparison(options, []).answer({ wanted, got });
}

/** The first place at which the values differ. */
export function findDifference(
  wanted: unknown,
  got: unknown,
  options: CompareOptions,
  within: Pick<Place, "key" | "parent"> = {},
): Place | undefined {
  return new Comparison(options, []).run({ wanted, got, ...within });
}

/** A recorded value as it was, in real objects. */
export function asRecorded(got: unknown, states: States | undefined): unknown {
  return reconstruction(states).of(got);
}

function reconstruction(states: States | undefined): Reconstruction {
  return new Reconstruction(states, (instance) => new Comparison({ states }, []).isUnchanged(instance));
}

/** Pairs of objects that are being compared and so count as equal, which ends cycles. */
type Assumed = Map<object, Set<object>>;

/** Works from a list and not by recursion. A difference ends it; a doubt counts only if there is no difference. */
class Comparison {
  private doubt: Doubt | undefined = undefined;
  private readonly open: Place[] = [];
  private readonly assumed: Assumed = new Map();

  constructor(
    private readonly options: CompareOptions,
    /** Of the comparisons for which this one is a trial. */
    private readonly outer: readonly Assumed[],
  ) {}

  answer(root: Place): Answer {
    return this.run(root) ? false : (this.doubt ?? true);
  }

  run(root: Place): Place | undefined {
    this.open.push(root);
    return this.firstDifference();
  }

  isUnchanged(instance: object): boolean {
    const place = { wanted: instance, got: instance };
    return this.compareObjects(instance, instance, place) && !this.firstDifference();
  }

  private firstDifference(): Place | undefined {
    // The loop also meets the places that it adds.
    for (const place of this.open) if (!this.compare(place)) return place;
    return undefined;
  }

  private note(answer: Answer): boolean {
    if (typeof answer !== "boolean" && (!this.doubt || this.doubt.mild)) this.doubt = answer;
    return answer !== false;
  }

  /** Compares what it can at once, and adds the parts to `open`. */
  private compare(place: Place): boolean {
    const wanted = unspied(place.wanted);
    const got = unspied(place.got);
    if (got === MISSING || wanted === MISSING) return false;
    if (isDoubt(got)) return this.note(got);
    if (isDoubt(wanted)) return this.note(wanted);
    // Data that was too large to copy may have changed since, and the identity of data says nothing.
    if (Object.is(wanted, got) && !(isObject(got) && classOf(got).isData && this.options.states?.has(got)))
      return true;
    if (typeof wanted === "bigint") return wanted === this.options.exact?.(got, place.key);
    if (isForeignMatcher(wanted)) return this.note(this.askForeign(wanted, place.got));
    if (!isObject(wanted))
      return isInlinePredicate(wanted, place.key) && typeof got !== "function" && this.note(PREDICATE);
    if (!isObject(got)) {
      if (!isRegExp(wanted) || !isSpelledOut(got)) return false;
      return occursIn(String(this.options.exact?.(got, place.key) ?? got), wanted);
    }
    if (this.assumed.get(wanted)?.has(got) || this.outer.some((scope) => scope.get(wanted)?.has(got)))
      return true;
    this.assumed.set(wanted, (this.assumed.get(wanted) ?? new Set<object>()).add(got));
    return this.compareObjects(wanted, got, place);
  }

  private compareObjects(wanted: object, got: object, place: Place): boolean {
    const [wantedClass, gotClass] = [classOf(wanted), classOf(got)];
    const partial = Boolean(this.options.partial) && isDataObject(wanted);
    if (!partial && wantedClass.identity !== gotClass.identity) return false;
    if (!partial && wanted !== got && equalsOnlyItself(gotClass)) return false;
    if (!partial && wanted !== got && !gotClass.isData && this.isSameValue(wanted, got, place)) return true;
    const want = readState(wanted, wantedClass);
    const have = this.options.states?.get(got) ?? readState(got, gotClass);
    if (isDoubt(want) || isDoubt(have)) return this.note(isDoubt(have) ? have : (want as Doubt));
    if (partial) return this.addSome(want, have, got, place);
    if (want.sealed && have.sealed && wanted !== got)
      return this.note({ ...sealed(wantedClass), unlessRecorded: wanted });
    this.addAll(want.fields, have.fields, place);
    if (wantedClass.hidesState && [...want.fields.values()].some(isForeignMatcher))
      this.note(unviewable(wantedClass));
    else
      this.addAll(
        want.contents,
        have.contents,
        place,
        ignoredContents(wantedClass, want, have, wanted === got),
      );
    if (want.elements && !sameElements(want.elements, have.elements!)) return false;
    return !want.members || this.compareMembers(want.members, have.members!, place);
  }

  /** For two instances of one class: whether they are settled as value objects, whatever their fields say. */
  private isSameValue(wanted: object, got: object, place: Place): boolean {
    const contents = immutableContents(wanted);
    if (!contents) return areEqualInLuxon(wanted, got);
    const { states } = this.options;
    if (states) return fits(wanted, asRecorded(got, states)) === true;
    this.open.push({ ...place, wanted: contents, got: immutableContents(got) });
    return true;
  }

  private addAll(
    want: State["fields"],
    have: State["fields"],
    parent: Place,
    ignored: readonly PropertyKey[] = [],
  ): void {
    for (const [key, wanted] of want)
      if (!ignored.includes(key)) this.add(wanted, have.has(key) ? have.get(key) : MISSING, key, parent);
    for (const [key, got] of have) if (!want.has(key)) this.add(MISSING, got, key, parent);
  }

  private addSome(want: State, have: State, got: object, parent: Place): boolean {
    for (const [key, wanted] of want.fields) {
      const parts = have.fields.has(key) ? have.fields : have.contents;
      if (parts.has(key)) this.add(wanted, parts.get(key), key, parent);
      else if (!classOf(got).isData && key in got) this.note(notRecorded(key));
      else this.add(wanted, MISSING, key, parent);
    }
    return true;
  }

  private add(wanted: unknown, got: unknown, key: PropertyKey, parent: Place): void {
    if (isObject(wanted) || !Object.is(wanted, got)) this.open.push({ wanted, got, key, parent });
  }

  /** Keys that both have are looked up. The other members are paired off, in whatever way works. */
  private compareMembers(want: readonly Pair[], have: readonly Pair[], parent: Place): boolean {
    if (want.length !== have.length) return false;
    const left = new Map(have);
    const unpaired: Pair[] = [];
    for (const [key, item] of want) {
      if (Object(key) === key || !left.has(key)) {
        unpaired.push([key, item]);
      } else {
        this.add(item, left.get(key), typeof key === "string" ? key : String(key), parent);
        left.delete(key);
      }
    }
    const others = [...left];
    if (unpaired.length !== 1) return this.note(this.pairOff(unpaired, others));
    this.add(unpaired[0][0], others[0][0], "key", parent);
    this.add(unpaired[0][1], others[0][1], "value", parent);
    return true;
  }

  private pairOff(want: readonly Pair[], have: readonly Pair[]): Answer {
    const trial = (wanted: Pair, got: Pair): Answer =>
      new Comparison(this.options, [...this.outer, this.assumed]).answer({ wanted, got });
    // Members in the same order, the usual case, need no table of all pairs.
    if (want.every((member, i) => trial(member, have[i]) === true)) return true;
    const answers = want.map((member) => have.map((other) => trial(member, other)));
    const canPair = (accepts: (answer: Answer) => boolean): boolean => {
      const places = answers.map((row) => row.flatMap((answer, i) => (accepts(answer) ? [i] : [])));
      const pairing = new Pairing((member) => places[member]);
      return places.every((_, member) => pairing.add(member));
    };
    if (canPair((answer) => answer === true)) return true;
    return canPair((answer) => answer !== false) && answers.flat().find(isDoubt)!;
  }

  private askForeign(matcher: ForeignMatcher, got: unknown): Answer {
    const { states } = this.options;
    const recorded = reconstruction(states);
    let doubt: Doubt | undefined;
    const tester = (wanted: unknown, actual: unknown): boolean | undefined => {
      if (!isObject(wanted) || !isObject(actual)) return undefined;
      const original = recorded.originalOf(actual);
      if (unspied(wanted) === unspied(original)) return true;
      if (runnersCanCompare(wanted) || isForeignMatcher(wanted)) return undefined;
      const answer = fits(wanted, original, { states });
      if (isDoubt(answer)) doubt ??= answer;
      return answer === true;
    };
    if (comparesIdentity(matcher)) {
      const isCopy = isObject(got) && classOf(got).isData;
      return askMatcher(matcher, got, tester) || (isCopy && COPIED);
    }
    try {
      const answer = askMatcher(matcher, recorded.of(got), tester);
      return recorded.doubt ?? doubt ?? answer;
    } catch (error) {
      // The matcher has stumbled over the `undefined` that stands for a part that was not recorded.
      if (recorded.doubt) return recorded.doubt;
      throw error;
    }
  }
}

function ignoredContents(
  info: ClassInfo,
  want: State,
  have: State,
  isOneObject: boolean,
): readonly PropertyKey[] {
  if (info.isEvent) return isOneObject ? [] : TRANSIENT;
  if (!info.describesItself) return [];
  const isUnread = (key: PropertyKey): boolean =>
    [want, have].every(({ contents }) => isMildDoubt(contents.get(key)));
  return [...want.contents.keys()].filter(isUnread);
}

/** A function that is written in place gets no name, or that of its property. */
function isInlinePredicate(value: unknown, key: PropertyKey | undefined): boolean {
  return typeof value === "function" && value.length === 1 && (value.name === "" || value.name === key);
}

function isSpelledOut(value: unknown): boolean {
  return ["string", "number", "bigint", "boolean"].includes(typeof value);
}

function equalsOnlyItself({ kind }: ClassInfo): boolean {
  return kind === "Unique" || kind === "Stream" || kind === "Log";
}

/** Inside a runner's matcher, the runner's looser equality is left in charge of these. */
function runnersCanCompare(value: object): boolean {
  const info = classOf(value);
  return (
    !keepsStateElsewhere(value, info) &&
    !isValueObject(value) &&
    ["Object", "Array", "Error", "Date", "RegExp", "Boxed"].includes(info.kind)
  );
}

function sameElements(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (!Object.is(a[i], b[i])) return false;
  return true;
}

const PREDICATE = doubt(
  "a function among values matches only itself. Use a predicate on the entry, or an object with an asymmetricMatch method",
  true,
);
const COPIED = doubt(
  "data is copied when it is recorded, so its identity cannot be asked for. Pass the value itself",
);

function sealed({ name }: ClassInfo): Doubt {
  const advice = "Pass the very instance, or give the class a getter, toJSON or toString";
  return doubt(
    `an instance of ${name} shows nothing of its state, so it matches only itself. ${advice}`,
    true,
  );
}

function unviewable({ name }: ClassInfo): Doubt {
  return doubt(`the private state of ${name} cannot be compared while a field of it is a matcher`);
}

function notRecorded(key: PropertyKey): Doubt {
  return doubt(`${String(key)} is inherited, so its value was not recorded. Use expect.objectContaining`);
}
