import type { Entry } from "../entry";
import type { LogView } from "../matching/log-view";
import type { Outcome } from "../matching/query";
import type { PatternStep } from "../patterns/steps";
import { asRecorded } from "../values/compare";
import type { Doubt } from "../values/doubt";
import { format } from "../values/format";
import { diagnose } from "./diagnose";

const WIDEST = 200;
const MOST_STEPS = 12;
/** Each takes up to four lines of the excerpt. */
const MOST_MARKS = 8;

/** Explains why `steps` do not match. `preface` says in what circumstances, if not those of a plain `verify`. */
export function mismatchReport(
  view: LogView,
  steps: readonly PatternStep[],
  outcome: Outcome,
  preface = "",
): string {
  const stuck = outcome.stuck!;
  const { cause, details, misses, blockers } = diagnose(view.index, stuck, (position) =>
    placeOf(view, position),
  );
  const marks = new Map<number, string>();
  for (const position of outcome.positions.flat().slice(misses.length + blockers.length - MOST_MARKS))
    marks.set(position, "✓");
  for (const position of misses) marks.set(position, "?");
  for (const position of blockers) marks.set(position, "✗");
  const step = steps.length > 1 ? ` at step ${stuck.leg.stepIndex + 1} of ${steps.length}` : "";
  return render([
    [`${title(view)}: ${preface}no match${step}: ${cause}.`],
    stepLines(view, steps, outcome),
    [...details, ...notes(view, steps)],
    excerpt(view, marks),
  ]);
}

/** Shows where `steps` match although they must not. */
export function unwantedReport(view: LogView, steps: readonly PatternStep[], outcome: Outcome): string {
  const marks = new Map(
    outcome.positions
      .flat()
      .slice(-MOST_MARKS)
      .map((position) => [position, "✗"]),
  );
  const first = outcome.positions[0][0];
  const headline = `${title(view)}: expected no match, but there is one at ${placeOf(view, first)}.`;
  return render([[headline], stepLines(view, steps, outcome), notes(view, steps), excerpt(view, marks)]);
}

/** Says why a question has no answer. */
export function refusal(
  method: string,
  view: LogView,
  position: number,
  question: string,
  why: Doubt,
): TypeError {
  const entry = clip(showEntry(view.index.entries[position]), WIDEST);
  const place = placeOf(view, position);
  return new TypeError(
    `${method}(): cannot tell ${clip(question, WIDEST)} at ${place}: ${why.reason}.\n\n  ${place}: ${entry}`,
  );
}

/** What a reader could not see from the entries. */
function notes(view: LogView, steps: readonly PatternStep[]): string[] {
  const [undecided] = view.index.undecided(steps.flatMap((step) => step.members));
  return [
    ...(undecided ? [`At ${placeOf(view, undecided.position)}, ${undecided.doubt.reason}.`] : []),
    ...view.unfinished.slice(0, 2).map(({ text }) => `write() still waits for the end of this line: ${text}`),
  ];
}

export function placeOf({ lines }: LogView, position: number): string {
  return lines[position] > 0 ? `line ${lines[position]}` : `entry ${position + 1}`;
}

function title({ id }: LogView): string {
  return id ? `EventLog ${JSON.stringify(id.length > 80 ? `…${id.slice(-80)}` : id)}` : "EventLog";
}

function stepLines(view: LogView, steps: readonly PatternStep[], { positions, stuck }: Outcome): string[] {
  const failing = stuck?.leg.stepIndex ?? steps.length;
  const end = Math.min(steps.length, Math.max(failing + 3, MOST_STEPS));
  const start = Math.max(0, end - MOST_STEPS);
  const labels = steps.slice(start, end).map((step) => clip(step.label, 120));
  const width = Math.min(60, Math.max(...labels.map((label) => label.length)));
  const rows = labels.map((label, row) => {
    const i = start + row;
    const places = positions[i].slice(0, 4).map((position) => placeOf(view, position));
    if (positions[i].length > 4) places.push("…");
    const mark = !stuck ? "✗" : i < failing ? "✓" : i === failing ? "✗" : " ";
    return `  ${mark} ${label.padEnd(width)}  ${places.join(", ")}`;
  });
  if (start > 0) rows.unshift(`    … ${start} earlier steps`);
  if (end < steps.length) rows.push(`    … ${steps.length - end} more steps`);
  return rows;
}

/** The marked entries with their neighbours, or all of a short log. */
function excerpt(view: LogView, marks: ReadonlyMap<number, string>): string[] {
  const { entries } = view.index;
  if (entries.length === 0) return [];
  const wanted = [...marks.keys()].flatMap((position) => [position - 1, position, position + 1]);
  const tail = entries.length <= 12 ? entries.length : marks.size < 3 ? 4 : 0;
  for (let i = 1; i <= tail; i++) wanted.push(entries.length - i);
  const shown = [...new Set(wanted)].filter((position) => entries[position]).sort((a, b) => a - b);
  const numberOf = (position: number): string => String(view.lines[position] || position + 1);
  const width = Math.max(...shown.map((position) => numberOf(position).length));

  const rows = [`The log has ${entries.length} ${entries.length === 1 ? "entry" : "entries"}:`];
  shown.forEach((position, i) => {
    if (position > (shown[i - 1] ?? -1) + 1) rows.push("    …");
    const mark = marks.get(position);
    rows.push(`  ${mark ?? " "} ${numberOf(position).padStart(width)}  ${showEntry(entries[position])}`);
  });
  if (shown.at(-1)! < entries.length - 1) rows.push("    …");
  return rows;
}

/** The text, with whatever a pattern can ask for that the text does not show. */
function showEntry({ type, text, attributes, args, facts }: Entry): string {
  if (type === "line" || text.startsWith(`${type} `)) return text;
  const isCall = "name" in attributes && ["call", "return", "throw"].includes(type);
  const extras = Object.entries(attributes)
    .filter(([key, value]) => !(isCall ? key === "name" || key === "target" : key === "id" && value === text))
    .map(([key, value]) => `${key}=${format(asRecorded(value, facts?.attributeStates))}`);
  if (type === "event" && args.length > 0) extras.push(`args=${format(asRecorded(args, facts?.states))}`);
  return `${type.padEnd(6)}  ${text}${extras.length > 0 ? `  (${extras.join(" ")})` : ""}`;
}

function render(paragraphs: readonly (readonly string[])[]): string {
  return paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.map((line) => clip(line, WIDEST).trimEnd()).join("\n"))
    .join("\n\n");
}

const SHORT_ESCAPES: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/** Escapes what could break a line, steer a terminal or reorder text, and cuts the rest to `width`. */
function clip(text: string, width: number): string {
  const safe = text
    .slice(0, width + 1)
    .replace(
      /[\p{Cc}\u2028-\u202E\u2066-\u2069]/gu,
      (char) => SHORT_ESCAPES[char] ?? `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
    );
  return safe.length > width ? `${safe.slice(0, width - 1).replace(/[\uD800-\uDBFF]$/, "")}…` : safe;
}
