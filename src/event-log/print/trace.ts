import type { Entry, Invocation } from "../entry";
import { nameOf } from "../recording/calls";
import { Namesakes } from "../recording/namesakes";
import type { Store } from "../recording/store";
import { asText } from "../values/format";
import {
  looksLikeEvent,
  printAddedAttributes,
  printCall,
  printEntry,
  printMessage,
  printOutcome,
} from "./print-entry";
import type { Style } from "./style";

/** A text that is written only if it is shown. */
type Lazy = () => string;

export interface Line {
  readonly start: Lazy;
  /** What follows a call: its outcome, or the mark that it is pending. */
  end: Lazy;
  readonly depth: number;
  readonly time: number | undefined;
}

/** A call whose outcome has not come yet. */
interface OpenCall {
  readonly entry: Entry;
  readonly invocation: Invocation;
  readonly print: Lazy;
  readonly line: Line;
}

const NOTHING: Lazy = () => "";
const PENDING: Lazy = () => " …";

/** One line for each thing that happened. */
export function traceOf(store: Store, style: Style): Line[] {
  const trace = new Trace(new Set(Array.from(store.listenings, ({ emitter }) => emitter)), style);
  for (const [entry, serial] of withAllOutcomes(store)) trace.add(entry, serial);
  trace.leaveCalls(Infinity);
  // A snapshot must not pass over what a negation would not.
  for (const entry of store.unfinishedEntries())
    trace.addLine(() => `${printMessage(entry, true, style)} …`, entry.time);
  if (store.loss) trace.addLine(() => "<the rest of an input is lost>", undefined);
  return trace.lines;
}

/** A copy, as from `where`, may lack the outcome of a call. That is printed all the same, in the place that it had. */
function withAllOutcomes({ entries, serials }: Store): [entry: Entry, serial: number][] {
  const all = entries.map((entry, position): [Entry, number] => [entry, serials[position]]);
  const open = new Set<Invocation>();
  for (const { type, facts } of entries) {
    if (facts?.invocation && type === "call") open.add(facts.invocation);
    else if (facts?.invocation) open.delete(facts.invocation);
  }
  for (const { outcome, endedAt } of open) if (outcome) all.push([outcome, endedAt!]);
  return all.length > entries.length ? all.sort((a, b) => a[1] - b[1]) : all;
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

  constructor(
    emitters: ReadonlySet<object>,
    private readonly style: Style,
  ) {
    const namesakes = new Namesakes();
    for (const emitter of emitters.size > 1 ? emitters : []) {
      const name = nameOf(emitter) || "anonymous";
      const number = namesakes.numberOf(name, emitter);
      this.emitterNames.set(emitter, ` @ ${name}${number > 1 ? `#${number}` : ""}`);
    }
  }

  add(entry: Entry, serial: number): void {
    const { style } = this;
    const invocation = entry.facts?.invocation;
    if (invocation && entry.type !== "call") return this.addOutcome(entry, invocation, serial);
    this.leaveCalls(serial);
    if (!invocation) {
      const emitter = this.emitterNames.get(entry.facts?.emitter) ?? "";
      this.addLine(() => printEntry(entry, style) + emitter, entry.time);
      return;
    }
    const print = this.printerOf(entry);
    const line = this.addLine(() => print() + printAddedAttributes(entry, style), entry.time);
    // A call that was recorded by hand has no outcome to wait for.
    if (invocation.by !== "hand") this.stack.push({ entry, invocation, print, line });
  }

  /** Functions of one name are numbered in the order of their first calls. */
  private printerOf(call: Entry): Lazy {
    const { target, name } = call.attributes;
    const { owner, targetNumber = 1 } = call.facts!.invocation!;
    const isFunction = target === undefined && owner !== undefined;
    const number = isFunction ? this.functions.numberOf(asText(name), owner) : targetNumber;
    let printed: string | undefined;
    return () => (printed ??= printCall(call, number, this.style));
  }

  addLine(start: Lazy, time: number | undefined): Line {
    const line = { start, end: NOTHING, depth: this.stack.length, time };
    this.lines.push(line);
    return line;
  }

  /** Marks the calls as pending that had handed control back by `serial`, down to the one that is `ending`. */
  leaveCalls(serial: number, ending?: Invocation): void {
    for (let call; (call = this.stack.at(-1)) && call.invocation !== ending; this.stack.pop()) {
      if ((call.invocation.leftAt ?? 0) > serial) return;
      call.line.end = PENDING;
      const alike = this.pending.get(call.print()) ?? [];
      alike.push(call);
      this.pending.set(call.print(), alike);
    }
  }

  private addOutcome(outcome: Entry, invocation: Invocation, serial: number): void {
    this.leaveCalls(serial, invocation);
    if (this.stack.at(-1)?.invocation === invocation) {
      const { entry, line } = this.stack.pop()!;
      line.end = () => printOutcome(outcome, this.style) || (looksLikeEvent(entry) ? ";" : "");
      return;
    }
    const printed = this.printerOf(invocation.call!)();
    const alike = this.pending.get(printed) ?? [];
    const rank = alike.findIndex((call) => call.invocation === invocation);
    if (rank === 0) alike.shift();
    else if (rank > 0) alike.splice(rank, 1);
    const which = rank > 0 ? ` (${rank + 1} of ${alike.length + 1})` : "";
    this.addLine(() => `… ${printed}${which}${printOutcome(outcome, this.style)}`, outcome.time);
  }
}
