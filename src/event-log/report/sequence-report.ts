import type { Entry } from "../entry";
import type { LogView } from "../matching/log-view";
import type { Sequence, Slot } from "../matching/sequence";
import { aroundDifference } from "../patterns/labels";
import { align, type Row } from "./alignment";
import { clip, counted, render } from "./clip";
import { numberOf, title, unfinishedNotes } from "./excerpt";
import { focusOf, NO_FOCUS, showEntry, showText } from "./show-entry";

const CONTEXT = 2;
const MOST_LINES = 44;
const WIDEST_TEXT = 150;

const isMatch = ({ slot, position, changed }: Row): boolean =>
  slot !== undefined && position !== undefined && !changed;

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
  const all = [...agreed.map((position) => ({ slot: sequence.groups[0][0], position })), ...rows];

  const wanted = sequence.groups.reduce((sum, group) => sum + group.length, 0);
  const recorded = view.index.entries.slice(sequence.start).filter(({ type }) => type !== "return").length;
  const { undecided } = sequence;
  return render([
    [`${title(view)}: ${what}: ${firstDifference(view, rows, from)}.`],
    diffLines(view, all, isWhole),
    [
      `Wanted ${counted(wanted, "entry", "entries")}, and there ${recorded === 1 ? "is" : "are"} ${recorded}.`,
      ...(undecided ? [`At ${view.index.placeOf(undecided.position)}, ${undecided.doubt.reason}.`] : []),
      ...unfinishedNotes(view),
    ],
  ]);
}

function firstDifference(view: LogView, rows: readonly Row[], from: number): string {
  const { index } = view;
  const at = rows.findIndex((row) => !isMatch(row));
  if (at < 0) return `an outcome from ${index.placeOf(from)} on belongs to another call`;
  const { slot, position } = rows[at];
  const text = (each: number): string => clip(showText(index.entries[each], NO_FOCUS), 50);
  if (!slot) return `${index.placeOf(position!)} is extra: ${text(position!)}`;
  const label = clip(slot.label, 60);
  if (position !== undefined) {
    const entry = index.entries[position];
    const isText = slot.text !== undefined && slot.text !== entry.text;
    const [wanted, got] = isText
      ? aroundDifference(slot.label, JSON.stringify(entry.text), 50)
      : [label, text(position)];
    return `at ${index.placeOf(position)}, ${explanation(slot, entry) ?? `wanted ${wanted}, got ${got}`}`;
  }
  const next = rows.slice(at).find((row) => row.position !== undefined)?.position;
  return `${label} is missing ${next === undefined ? "at the end" : `before ${index.placeOf(next)}`}`;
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
    const { slot, position } = row;
    const entry = view.index.entries[position!];
    if (isMatch(row)) {
      const isNear = !rows.slice(Math.max(0, i - CONTEXT), i + CONTEXT + 1).every(isMatch);
      if (isNear) lines.push(line("", position, showEntry(entry, NO_FOCUS)));
      else if (lines.at(-1) !== gap) lines.push(gap);
    } else if (position === undefined) {
      lines.push(line("- missing", undefined, slot!.label));
      lines.push(
        ...realOutcome(view, slot!, rows[i - 1]?.position).map((detail) => line("", undefined, detail)),
      );
    } else if (!slot) {
      lines.push(line("+ extra", position, showEntry(entry, NO_FOCUS)));
    } else {
      const [wanted, got, ...details] = change(view, slot, position);
      lines.push(line("~ changed", position, got), line("  wanted", undefined, wanted));
      lines.push(...details.map((detail) => line("", undefined, detail)));
    }
  }
  return isWhole ? lines : [...lines, line("", undefined, "… and more")];
}

/** What was wanted, what came, and if it can be told, where the two differ. */
function change({ index }: LogView, slot: Slot, position: number): string[] {
  const entry = index.entries[position];
  if (slot.text !== undefined && slot.text !== entry.text)
    return aroundDifference(slot.label, JSON.stringify(entry.text), WIDEST_TEXT);
  const detail = explanation(slot, entry);
  return [slot.label, showEntry(entry, focusOf([slot])), ...(detail ? [detail] : [])];
}

function explanation({ tests }: Slot, entry: Entry): string | undefined {
  return tests.find((test) => test.holds(entry) !== true)?.explain?.(entry);
}

/** For a slot that wants the outcome of the call at `call`: what became of that call. */
function realOutcome({ index }: LogView, slot: Slot, call: number | undefined): string[] {
  const end = slot.outcomeOf && call !== undefined ? index.links.outcomeOf(call) : undefined;
  if (end === undefined) return [];
  const entry = index.entries[end];
  return [`its outcome is at ${index.placeOf(end)}: ${entry.text}`].concat(explanation(slot, entry) ?? []);
}
