import type { LogView } from "../matching/log-view";
import { counted } from "./clip";
import { type Focus, showEntry } from "./show-entry";

// The parts that all reports have.

/** Each takes up to four lines of the excerpt. */
export const MOST_MARKS = 8;

/** A sign for each position that the report is about. */
export type Marks = ReadonlyMap<number, string>;

export function marked(positions: readonly number[], sign: string): [number, string][] {
  return positions.map((position) => [position, sign]);
}

export function title({ id }: { readonly id: string }): string {
  return id ? `EventLog ${JSON.stringify(id.length > 80 ? `…${id.slice(-80)}` : id)}` : "EventLog";
}

export function numberOf({ index }: LogView, position: number): string {
  return String(index.lines[position] || position + 1);
}

export function unfinishedNotes({ unfinished }: LogView): string[] {
  return unfinished.slice(0, 2).map(({ text }) => `write() still waits for the end of this line: ${text}`);
}

/** The marked entries with their neighbours, or all of a short log. */
export function excerpt(view: LogView, marks: Marks, focus: Focus, last = marks.size < 3 ? 4 : 0): string[] {
  const { entries } = view.index;
  if (entries.length === 0) return [];
  const wanted = [...marks.keys()].flatMap((position) => [position - 1, position, position + 1]);
  const tail = entries.length <= 12 ? entries.length : last;
  for (let i = 1; i <= tail; i++) wanted.push(entries.length - i);
  const shown = [...new Set(wanted)].filter((position) => entries[position]).sort((a, b) => a - b);
  const width = Math.max(...shown.map((position) => numberOf(view, position).length));

  const rows = [`The log has ${counted(entries.length, "entry", "entries")}:`];
  shown.forEach((position, i) => {
    if (position > (shown[i - 1] ?? -1) + 1) rows.push("    …");
    const number = numberOf(view, position).padStart(width);
    rows.push(`  ${marks.get(position) ?? " "} ${number}  ${showEntry(entries[position], focus)}`);
  });
  if (shown.at(-1)! < entries.length - 1) rows.push("    …");
  return rows;
}
