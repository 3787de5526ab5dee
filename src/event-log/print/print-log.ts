import { printable } from "../../text/printable";
import type { Entry, Invocation } from "../entry";
import { nameOf } from "../recording/calls";
import { Namesakes } from "../recording/namesakes";
import { Store } from "../recording/store";
import { asText } from "../values/format";
import { clip } from "../report/clip";
import {
  looksLikeEvent,
  printAddedAttributes,
  printCall,
  printEntry,
  printMessage,
  printOutcome,
} from "./print-entry";

/**
 * The options of `log.toString`.
 *
 * @category EventLog
 */
export interface PrintOptions {
  /** Starts each line with the milliseconds since the first entry. Default: false. */
  times?: boolean;
}

const PENDING = " …";

interface Line {
  text: string;
  readonly depth: number;
  readonly time: number | undefined;
}

/** A call whose outcome has not come yet. */
interface OpenCall {
  readonly entry: Entry;
  readonly invocation: Invocation;
  readonly printed: string;
  readonly line: Line;
}

/** One line for each thing that happened. */
export function printLog(store: Store, { times = false }: PrintOptions = {}): string[] {
  const trace = new Trace(new Set(Array.from(store.listenings, ({ emitter }) => emitter)));
  store.entries.forEach((entry, position) => trace.add(entry, store.serials[position]));
  trace.finish();
  // A snapshot must not pass over what a negation would not.
  for (const entry of store.unfinishedEntries()) trace.addLine(`${printMessage(entry, true)} …`, entry.time);
  if (store.loss) trace.addLine("<the rest of an input is lost>", undefined);

  const start = trace.lines.find(({ time }) => time !== undefined)?.time ?? 0;
  return trace.lines.map(({ text, depth, time }) => {
    const line = "  ".repeat(depth) + printable(text);
    return times
      ? `${`${time === undefined ? "?" : Number((time - start).toFixed(3))} ms`.padEnd(8)} ${line}`
      : line;
  });
}

/** Lays entries out as a trace of the program. */
class Trace {
  readonly lines: Line[] = [];
  /** The calls that nothing has interrupted, outermost first. Their outcomes can still go on their own lines. */
  private readonly stack: OpenCall[] = [];
  /** The calls that ended in `…`, by how they print, oldest first. */
  private readonly pending = new Map<string, OpenCall[]>();
  private readonly emitterNames = new Map<object | undefined, string>();
  private readonly functions = new Namesakes();

  constructor(emitters: ReadonlySet<object>) {
    const namesakes = new Namesakes();
    for (const emitter of emitters.size > 1 ? emitters : []) {
      const name = nameOf(emitter) || "anonymous";
      const number = namesakes.numberOf(name, emitter);
      this.emitterNames.set(emitter, ` @ ${name}${number > 1 ? `#${number}` : ""}`);
    }
  }

  add(entry: Entry, serial: number): void {
    const invocation = entry.facts?.invocation;
    if (invocation && entry.type !== "call") return this.addOutcome(entry, invocation, serial);
    this.leaveCalls(serial);
    if (!invocation) {
      this.addLine(printEntry(entry) + (this.emitterNames.get(entry.facts?.emitter) ?? ""), entry.time);
      return;
    }
    const printed = this.printCall(entry);
    const line = this.addLine(printed + printAddedAttributes(entry), entry.time);
    // A call that was recorded by hand has no outcome to wait for.
    if (invocation.by !== "hand") this.stack.push({ entry, invocation, printed, line });
  }

  /** Functions of one name are numbered in the order of their first calls. */
  private printCall(call: Entry): string {
    const { target, name } = call.attributes;
    const { owner, targetNumber = 1 } = call.facts!.invocation!;
    const isFunction = target === undefined && owner !== undefined;
    return printCall(call, isFunction ? this.functions.numberOf(asText(name), owner) : targetNumber);
  }

  addLine(text: string, time: number | undefined): Line {
    const line = { text, depth: this.stack.length, time };
    this.lines.push(line);
    return line;
  }

  finish(): void {
    this.leaveCalls(Infinity);
    // A copy, as from `where`, may lack the outcome of a call that has long ended.
    for (const { entry, invocation, line } of [...this.pending.values()].flat())
      if (invocation.outcome)
        line.text = line.text.slice(0, -PENDING.length) + endOfLine(entry, invocation.outcome);
  }

  /** Marks the calls as pending that had handed control back by `serial`, down to the one that is `ending`. */
  private leaveCalls(serial: number, ending?: Invocation): void {
    for (let call; (call = this.stack.at(-1)) && call.invocation !== ending; this.stack.pop()) {
      if ((call.invocation.leftAt ?? 0) > serial) return;
      call.line.text += PENDING;
      const alike = this.pending.get(call.printed) ?? [];
      alike.push(call);
      this.pending.set(call.printed, alike);
    }
  }

  private addOutcome(outcome: Entry, invocation: Invocation, serial: number): void {
    this.leaveCalls(serial, invocation);
    if (this.stack.at(-1)?.invocation === invocation) {
      const { entry, line } = this.stack.pop()!;
      line.text += endOfLine(entry, outcome);
      return;
    }
    const printed = this.printCall(invocation.call!);
    const alike = this.pending.get(printed) ?? [];
    const rank = alike.findIndex((call) => call.invocation === invocation);
    if (rank === 0) alike.shift();
    else if (rank > 0) alike.splice(rank, 1);
    this.addLine(
      `… ${printed}${rank > 0 ? ` (${rank + 1} of ${alike.length + 1})` : ""}${printOutcome(outcome)}`,
      outcome.time,
    );
  }
}

/** What follows a call that has its outcome on the same line. */
function endOfLine(call: Entry, outcome: Entry): string {
  return printOutcome(outcome) || (looksLikeEvent(call) ? ";" : "");
}

const MOST_SHOWN = 50;

/** What `console.log` shows: the title and the lines, of a long log only the first and the last. */
export function inspectLog(title: string, store: Store): string {
  const lines = printLog(store);
  const hidden = lines.length - MOST_SHOWN;
  if (hidden > 1) lines.splice(MOST_SHOWN / 2, hidden, `<${hidden} more lines>`);
  const body = lines.map((line) => `\n  ${clip(line)}`).join("");
  return `${title} {${body}${body && "\n"}}`;
}
