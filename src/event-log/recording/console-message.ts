import { type Entry, type Facts, NO_ATTRIBUTES, withFacts } from "../entry";
import { builtInModule } from "../../core/host";
import { callSite } from "../report/event-log-error";
import { asText } from "../values/format";
import { isObject } from "../values/kinds";
import { snapshot } from "../values/snapshot";
import { withoutColours } from "../lines/colours";

const WORD = /[\p{L}\p{N}]+/gu;
/** What Node adds to describe a value, and this library's own spelling says in another way. */
const DECORATIONS =
  /\(\d+\)|\[(?:\w*Function|class|Getter|Setter|Circular|Object|Array)\b[^\]]*\]|<(?:ref|Buffer|\d+ empty)[^>]*>|\.\.\. \d+ more \w+/g;

/** The entry for a call of `console.log` or its kin. The stack of a trace starts where `caller` was called. */
export function consoleEntry(type: string, given: readonly unknown[], caller?: unknown): Entry {
  const [formatted, filledIn] = [nodeFormat(given), message(given)];
  const [printed, own] = [formatted && withoutColours(formatted), withoutColours(filledIn)];
  const text = printed === undefined || saysAll(own, printed) ? own : withoutStackFrames(printed);
  const traced = type === "trace" && printed !== undefined && `Trace: ${printed}${callSite(caller) ?? ""}`;
  return printedEntry(type, text, given, { printed: traced || printed, raw: formatted ?? filledIn });
}

interface Output {
  /** Without it, text matchers look into the arguments for what the text leaves out. */
  readonly printed: string | undefined;
  /** With its colour codes. */
  readonly raw: string;
  /** Set for a method of the console that does more than print its arguments. */
  readonly method?: string | undefined;
}

export function printedEntry(
  type: string,
  text: string,
  given: readonly unknown[],
  { printed, raw, method }: Output,
): Entry {
  const { values: args, states } = snapshot(given);
  const coloured = raw.includes("\u001B") ? raw : undefined;
  const facts: Facts = { states, printed, summarised: args, coloured, form: "console", channel: method };
  return withFacts({ type, text, attributes: NO_ATTRIBUTES, args }, facts);
}

export function withoutStackFrames(printed: string): string {
  return printed.replace(/\n +(?:at .*?|\.\.\. \d+ lines matching .*?)(?= \{$|,?$)/gm, "");
}

function nodeFormat(args: readonly unknown[]): string | undefined {
  try {
    return builtInModule("node:util")?.format(...args);
  } catch {
    // A value whose own way of printing fails. Recording must not make the call fail.
    return undefined;
  }
}

function saysAll(own: string, printed: string): boolean {
  const words = withoutStackFrames(printed).replace(DECORATIONS, " ").match(WORD) ?? [];
  const said = new Set(own.match(WORD));
  return words.every((word) => said.has(word));
}

/** Fills in `%s` and its kin if the first argument is a string, and appends the remaining arguments. */
function message(args: readonly unknown[]): string {
  const [first, ...rest] = args;
  if (typeof first !== "string" || rest.length === 0) return args.map(asText).join(" ");
  const start = first.replace(/%[sdifjoOc%]/g, (code) => {
    if (code === "%%") return "%";
    return rest.length === 0 ? code : fillIn(code, rest.shift());
  });
  return [start, ...rest.map(asText)].join(" ");
}

function fillIn(code: string, value: unknown): string {
  if (code === "%c") return "";
  if (isObject(value) || typeof value === "symbol" || typeof value === "bigint") return asText(value);
  if (code === "%i") return String(Number.parseInt(String(value)));
  if (code === "%f") return String(Number.parseFloat(String(value)));
  return asText(code === "%d" ? Number(value) : value);
}
