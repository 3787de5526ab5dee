import { checkLimit, checkOptions } from "../../core/arguments";
import { NO_KEY } from "../matching/key-numbers";
import { KeyedIndex } from "../matching/keyed-index";
import type { LogView } from "../matching/log-view";
import { type EntryKey, type Key, toKey } from "../patterns/keys";
import { selectorOf } from "../patterns/matchers";
import { bannedWithin, firstStep, type PatternStep, type Selector } from "../patterns/steps";
import { counted, render } from "../report/clip";
import { excerpt, marked, MOST_MARKS, title, unfinishedNotes } from "../report/excerpt";
import { focusOf, showText } from "../report/show-entry";
import { format } from "../values/format";
import { checkAttributes, checkMoments } from "./certainty";
import { findObjection, type Objection } from "./objection";
import { objectToNone, select } from "./order";

// The assertions on how many there are. Each returns its objection, or `undefined` if it holds.

/** The least and the greatest number that is allowed. One of the two is enough. */
export interface CountRange {
  /** Default: 0. */
  min?: number | undefined;
  /** Default: no bound. */
  max?: number | undefined;
}

/** The options of `verifyPairs`. */
export interface PairOptions {
  /** An entry closes only one that has its key: an attribute's name, a RegExp with one group, or a function. */
  same?: EntryKey | undefined;
  /** How many may be open at once, of all keys together. Default: no bound. */
  maxOpen?: number | undefined;
}

function toRange(method: string, range: CountRange): Required<CountRange> {
  checkOptions(method, range, ["min", "max"]);
  const { min = 0, max = Infinity } = range;
  if (range.min === undefined && range.max === undefined)
    throw new TypeError(`${method}(matcher, range): the range needs min or max, as in { max: 3 }.`);
  checkLimit(method, "min", min);
  checkLimit(method, "max", max);
  if (min > max || min === Infinity)
    throw new RangeError(
      `${method}(matcher, range): no number is at least ${min} and at most ${max}. Lower min.`,
    );
  return { min, max };
}

function showRange({ min, max }: Required<CountRange>): string {
  if (min === max) return String(min);
  return max === Infinity ? `at least ${min}` : min === 0 ? `at most ${max}` : `${min} to ${max}`;
}

/** What a report shows below its headline: the entries that are at fault, after those that are not. */
interface Finding {
  readonly headline: string;
  readonly fine: readonly number[];
  readonly faulty: readonly number[];
  readonly hint?: string | undefined;
}

function reportOn(
  view: LogView,
  selectors: readonly Selector[],
  key: Key | undefined,
  finding: Finding,
): Objection {
  return () => {
    const { index } = view;
    const focus = focusOf(selectors, key);
    const faulty = finding.faulty.slice(0, MOST_MARKS / 2);
    const marks = new Map([
      ...marked(finding.fine.slice(faulty.length - MOST_MARKS), "✓"),
      ...marked(faulty, "✗"),
    ]);
    const list = [...marks].map(
      ([at, sign]) => `  ${sign} ${index.placeOf(at)}: ${showText(index.entries[at], focus)}`,
    );
    const unlisted = finding.fine.length + finding.faulty.length - marks.size;
    if (unlisted > 0) list.push(`    … and ${unlisted} more`);
    const notes = [...(finding.hint ? [finding.hint] : []), ...unfinishedNotes(view)];
    return render([[`${title(view)}: ${finding.headline}.`], list, notes, excerpt(view, marks, focus)]);
  };
}

export function objectToCount(
  log: LogView,
  step: PatternStep,
  wanted: number | CountRange,
): Objection | undefined {
  const selector = selectorOf("verifyCount", step);
  if (typeof wanted !== "object") checkLimit("verifyCount", "count", wanted);
  const range = toRange("verifyCount", typeof wanted === "object" ? wanted : { min: wanted, max: wanted });
  return findObjection(log, range.max === 0 ? [selector] : bannedWithin(selector), (view) => {
    const found = select(view, selector, range.max < Infinity ? "negative" : "positive");
    if (found.length >= range.min && found.length <= range.max) return undefined;
    const headline = `wanted ${showRange(range)} of ${selector.label}, found ${found.length}`;
    if (found.length === 0) return objectToNone(view, step, `wanted ${showRange(range)}, found 0, `);
    const finding = { headline, fine: found.slice(0, range.max), faulty: found.slice(range.max) };
    return reportOn(view, [selector], undefined, finding);
  });
}

export function objectToPairs(
  log: LogView,
  open: Selector,
  close: Selector,
  options: PairOptions,
): Objection | undefined {
  checkOptions("verifyPairs", options, ["same", "maxOpen"]);
  const { same, maxOpen = Infinity } = options;
  const key = same === undefined ? undefined : toKey("verifyPairs", "same", same);
  checkLimit("verifyPairs", "maxOpen", maxOpen);
  if (maxOpen === 0)
    throw new RangeError("verifyPairs(maxOpen): maxOpen must be at least 1, since there must be a pair.");
  return findObjection(log, [open, close].flatMap(bannedWithin), (view) => {
    const [opens, closes] = [open, close].map((selector) => new Set(select(view, selector, "negative")));
    checkAttributes(view, [], key);
    checkMoments(view, [open, close]);
    if (opens.size + closes.size === 0)
      return objectToNone(view, firstStep(open.label, [open], false), "wanted a pair, ");
    const finding = findUnpaired(new KeyedIndex(view.index, key), [open, opens], [close, closes], maxOpen);
    const both = [...opens].find((position) => closes.has(position));
    const hint =
      both === undefined
        ? undefined
        : `Both matchers pick ${view.index.placeOf(both)}. A string is found in any part of a text.`;
    return finding && reportOn(view, [open, close], key, { ...finding, hint });
  });
}

type Picked = readonly [selector: Selector, positions: ReadonlySet<number>];

function findUnpaired(
  keyed: KeyedIndex,
  [open, opens]: Picked,
  [close, closes]: Picked,
  maxOpen: number,
): Finding | undefined {
  const { index, key } = keyed;
  const name = key?.field ?? "key";
  const keyAt = (position: number): number => keyed.keyFor(opens.has(position) ? open : close, position);
  const at = (position: number): string =>
    index.placeOf(position) + (key ? ` (${name} ${format(keyed.numbers.keys[keyAt(position)])})` : "");
  const stillOpen = new Set<number>();
  /** For each key, the entries that have opened, and how many of those are closed. */
  const queues = new Map<number, { positions: number[]; closed: number }>();

  for (const position of [...new Set([...opens, ...closes])].sort((a, b) => a - b)) {
    const number = keyAt(position);
    if (number === NO_KEY)
      return {
        headline: `${index.placeOf(position)} has no ${name} to pair it by`,
        fine: [],
        faulty: [position],
      };
    const queue = queues.get(number) ?? { positions: [], closed: 0 };
    queues.set(number, queue);
    if (closes.has(position)) {
      if (queue.closed === queue.positions.length) {
        const headline = `${close.label} at ${at(position)} is left over, as no ${open.label} is open`;
        return { headline, fine: [], faulty: [position] };
      }
      stillOpen.delete(queue.positions[queue.closed++]);
    }
    if (!opens.has(position)) continue;
    if (stillOpen.size === maxOpen) {
      const headline = `${maxOpen + 1} of ${open.label} are open at ${at(position)}, wanted at most ${maxOpen}`;
      return { headline, fine: [...stillOpen], faulty: [position] };
    }
    queue.positions.push(position);
    stillOpen.add(position);
  }
  const [first] = stillOpen;
  if (first === undefined) return undefined;
  const headline = `${open.label} at ${at(first)} has no ${close.label} after it: ${stillOpen.size} of ${opens.size} left open`;
  return { headline, fine: [], faulty: [...stillOpen] };
}

export function objectToConcurrency(
  view: LogView,
  step: PatternStep,
  wanted: CountRange,
): Objection | undefined {
  const selector = selectorOf("verifyConcurrency", step);
  const range = toRange("verifyConcurrency", wanted);
  const { index } = view;
  const picked = select(view, selector, "negative");
  if (picked.length === 0) return objectToNone(view, step, "wanted a call, ");
  const calls = picked.filter((position) => index.entries[position].type === "call");
  if (calls.length === 0) {
    throw new TypeError(
      `verifyConcurrency(matcher): ${selector.label} picks no calls. For entries that mark a start and an end, ` +
        "use verifyPairs(open, close, { maxOpen }).",
    );
  }

  const ends = calls.map((call) => index.endOf(call) ?? Infinity);
  const endsInOrder = Float64Array.from(ends).sort();
  let peak = { count: 0, at: 0 };
  for (let started = 0, ended = 0; started < calls.length; started++) {
    while (endsInOrder[ended] < calls[started]) ended++;
    if (started + 1 - ended > peak.count) peak = { count: started + 1 - ended, at: calls[started] };
  }
  if (peak.count >= range.min && peak.count <= range.max) return undefined;
  const underWay = calls.filter((call, i) => call <= peak.at && ends[i] > peak.at);
  const found = `${peak.count < range.min ? "only " : ""}${counted(peak.count, "was", "were")} under way at ${index.placeOf(peak.at)}`;
  const headline = `wanted ${showRange(range)} of ${selector.label} at once, but ${found}`;
  return reportOn(view, [selector], undefined, {
    headline,
    fine: underWay.slice(0, range.max),
    faulty: underWay.slice(range.max),
  });
}
