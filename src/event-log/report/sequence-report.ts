import type { Entry } from "../entry";
import { LogIndex } from "../matching/log-index";
import type { LogView } from "../matching/log-view";
import type { Sequence, ExpectedEntry } from "../matching/sequence";
import { aroundDifference } from "../patterns/labels";
import { align, type Row } from "./alignment";
import { clip, counted, render } from "./clip";
import { numberOf, title, unfinishedNotes } from "./excerpt";
import { focusOf, NO_FOCUS, showEntry, showText } from "./show-entry";

const CONTEXT = 2;
const MOST_LINES = 44;
const WIDEST_TEXT = 150;
const MOST_IN_LINE = 12;
const WIDEST_LINE = 100;

const isMatch = ({ expected, position, changed }: Row): boolean =>
  expected !== undefined && position !== undefined && !changed;

/** An aligned diff of an exact sequence and the log. `ends` says how far the two agree. */
export function sequenceReport(
  view: LogView,
  sequence: Sequence,
  ends: readonly number[],
  what: string,
): string {
  const from = (ends.at(-1) ?? sequence.start - 1) + 1;
  const { rows, isWhole } = align(sequence, ends.length, from);
  const agreed: number[] = [];
  for (let position = from - 1; position >= sequence.start && agreed.length <= CONTEXT; position--)
    if (!sequence.isOptional(position)) agreed.unshift(position);
  const all = [...agreed.map((position) => ({ expected: sequence.groups[0][0], position })), ...rows];

  const { undecided } = sequence;
  const cause = firstUnended(sequence, all) ?? firstMove(sequence, rows) ?? firstDifference(view, rows, from);
  return render([
    [`${title(view)}: ${what}: ${cause}.`],
    sideBySide(sequence),
    diffLines(view, all, isWhole),
    [
      counts(sequence),
      ...(undecided ? [`At ${view.index.placeOf(undecided.position)}, ${undecided.doubt.reason}.`] : []),
      ...unfinishedNotes(view),
    ],
  ]);
}

/** The entries that the sequence has to list. `return` entries are among them only if it asks for any. */
function countedEntries({ groups, index, start }: Sequence): Entry[] {
  const asksForReturns = groups.flat().some(({ tests }) => tests[0].picksReturns);
  return index.entries.slice(start).filter(({ type }) => asksForReturns || type !== "return");
}

/** Both sequences at a glance, if each fits a line. */
function sideBySide(sequence: Sequence): string[] {
  const entries = countedEntries(sequence);
  if (Math.max(entries.length, sequence.groups.length) > MOST_IN_LINE) return [];
  const wanted = sequence.groups.map((group) => {
    const labels = group.map(({ label }) => label).join(", ");
    return group.length > 1 ? `anyOrder(${labels})` : labels;
  });
  const got = entries.map(({ text, facts }) =>
    facts?.invocation || facts?.form === "value" ? text : JSON.stringify(text),
  );
  const lines = [`wanted: ${wanted.join(", ") || "nothing"}`, `got: ${got.join(", ") || "nothing"}`];
  return lines.every((line) => line.length <= WIDEST_LINE) ? lines : [];
}

/** The report numbers all entries of the log, so this accounts for those that it does not count. */
function counts(sequence: Sequence): string {
  const { groups, index, start } = sequence;
  const entries = countedEntries(sequence);
  const returns = (count: number): string => counted(count, "return entry", "return entries");
  const included = entries.filter(({ type }) => type === "return").length;
  const hidden = index.entries.length - start - entries.length;
  const others = [
    ...(start > 0 ? [`${start} checked before`] : []),
    ...(hidden > 0 ? [returns(hidden)] : []),
  ];
  return (
    `Wanted ${counted(groups.flat().length, "entry", "entries")}, and there ${entries.length === 1 ? "is" : "are"} ${entries.length}` +
    (included > 0 ? `, including ${returns(included)}.` : ".") +
    (others.length > 0 ? ` With ${others.join(" and ")}, the log has ${index.entries.length}.` : "")
  );
}

/** If the first difference is the outcome of a call that is still under way, says so. */
function firstUnended(sequence: Sequence, rows: readonly Row[]): string | undefined {
  const { index } = sequence;
  const at = rows.findIndex((row) => !isMatch(row));
  const wantedCall = rows[at]?.expected?.outcomeOf;
  if (!wantedCall) return undefined;
  const earlier = rows.slice(0, at).flatMap(({ position }) => position ?? []);
  const call = earlier.reverse().find((position) => sequence.takes(wantedCall, position));
  if (call === undefined) return undefined;
  const { by, outcome } = index.entries[call].facts?.invocation ?? { by: "hand" };
  if (outcome || by === "hand") return undefined;
  return `${clip(index.entries[call].text, 60)} at ${index.placeOf(call)} has not ended. Await it first`;
}

/** If the first difference is an entry that is missing in one place and extra in another, says so. */
function firstMove(sequence: Sequence, rows: readonly Row[]): string | undefined {
  const { index } = sequence;
  const [first, ...others] = rows.filter((row) => !isMatch(row));
  const isMove = ([{ expected }, { position }]: Row[]): boolean =>
    expected !== undefined && position !== undefined && sequence.takes(expected, position);
  const [wanted, found] =
    others
      .flatMap((other) => [
        [first, other],
        [other, first],
      ])
      .find(isMove) ?? [];
  if (!wanted) return undefined;
  return `${clip(wanted.expected!.label, 60)} has moved: it is ${index.placeOf(found.position!)}, and was wanted ${placeOfRow(index, rows, wanted)}`;
}

function placeOfRow(index: LogIndex, rows: readonly Row[], row: Row): string {
  if (row.position !== undefined) return `at ${index.placeOf(row.position)}`;
  const next = rows.slice(rows.indexOf(row)).find(({ position }) => position !== undefined)?.position;
  return next === undefined ? "at the end" : `before ${index.placeOf(next)}`;
}

function firstDifference(view: LogView, rows: readonly Row[], from: number): string {
  const { index } = view;
  const at = rows.findIndex((row) => !isMatch(row));
  if (at < 0) return `an outcome from ${index.placeOf(from)} on belongs to another call`;
  const { expected, position } = rows[at];
  const text = (each: number): string => clip(showText(index.entries[each], NO_FOCUS), 50);
  if (!expected) return `${index.placeOf(position!)} is extra: ${text(position!)}`;
  const label = clip(expected.label, 60);
  if (position !== undefined) {
    const entry = index.entries[position];
    const isText = expected.text !== undefined && expected.text !== entry.text;
    const [wanted, got] = isText
      ? aroundDifference(expected.label, JSON.stringify(entry.text), 50)
      : [label, text(position)];
    return `at ${index.placeOf(position)}, ${explanation(expected, entry) ?? `wanted ${wanted}, got ${got}`}`;
  }
  return `${label} is missing ${placeOfRow(index, rows, rows[at])}`;
}

/** The differences, each with a little of what agrees around it. */
function diffLines(view: LogView, rows: readonly Row[], isWhole: boolean): string[] {
  const width = Math.max(
    1,
    ...rows.map(({ position }) => (position === undefined ? 0 : numberOf(view, position).length)),
  );
  const line = (mark: string, position: number | undefined, text: string): string =>
    `  ${mark.padEnd(9)} ${(position === undefined ? "" : numberOf(view, position)).padStart(width)}  ${text}`;
  const gap = line("", undefined, "…");
  const lines: string[] = [];
  for (const [i, row] of rows.entries()) {
    if (lines.length >= MOST_LINES) return [...lines, line("", undefined, "… and more")];
    const { expected, position } = row;
    const entry = view.index.entries[position!];
    if (isMatch(row)) {
      const isNear = !rows.slice(Math.max(0, i - CONTEXT), i + CONTEXT + 1).every(isMatch);
      if (isNear) lines.push(line("", position, showEntry(entry, NO_FOCUS)));
      else if (lines.at(-1) !== gap) lines.push(gap);
    } else if (position === undefined) {
      lines.push(line("- missing", undefined, expected!.label));
      lines.push(
        ...realOutcome(view, expected!, rows[i - 1]?.position).map((detail) => line("", undefined, detail)),
      );
    } else if (!expected) {
      lines.push(line("+ extra", position, showEntry(entry, NO_FOCUS)));
    } else {
      const [wanted, got, ...details] = change(view, expected, position);
      lines.push(line("~ changed", position, got), line("  wanted", undefined, wanted));
      lines.push(...details.map((detail) => line("", undefined, detail)));
    }
  }
  return isWhole ? lines : [...lines, line("", undefined, "… and more")];
}

/** What was wanted, what came, and if it can be told, where the two differ. */
function change({ index }: LogView, expected: ExpectedEntry, position: number): string[] {
  const entry = index.entries[position];
  if (expected.text !== undefined && expected.text !== entry.text)
    return aroundDifference(expected.label, JSON.stringify(entry.text), WIDEST_TEXT);
  const detail = explanation(expected, entry);
  return [expected.label, showEntry(entry, focusOf([expected])), ...(detail ? [detail] : [])];
}

function explanation({ tests }: ExpectedEntry, entry: Entry): string | undefined {
  return tests.find((test) => test.holds(entry) !== true)?.explain?.(entry);
}

/** For an expected entry that wants the outcome of the call at `call`: what became of that call. */
function realOutcome({ index }: LogView, expected: ExpectedEntry, call: number | undefined): string[] {
  const end = expected.outcomeOf && call !== undefined ? index.links.outcomeOf(call) : undefined;
  if (end === undefined) return [];
  const entry = index.entries[end];
  return [`its outcome is at ${index.placeOf(end)}: ${entry.text}`].concat(
    explanation(expected, entry) ?? [],
  );
}
