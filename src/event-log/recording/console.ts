import { type Entry, NO_ATTRIBUTES } from "../entry";
import { asText } from "../values/format";
import { snapshot } from "../values/snapshot";
import { withoutColours } from "./text-lines";

const METHODS = ["log", "info", "debug", "trace", "warn", "error"] as const;

type Print = (...args: unknown[]) => void;

/** For each capture that has ended while a later one lay on top of it, what it had replaced. */
const ended = new WeakMap<Print, Print>();

export function captureConsole(record: (entry: Entry) => void): () => void {
  const undo = METHODS.map((type) => {
    const replaced: Print = console[type];
    const capture: Print = (...args) => {
      if (ended.has(capture)) replaced.apply(console, args);
      else
        record({
          type,
          text: withoutColours(message(args)),
          attributes: NO_ATTRIBUTES,
          args: snapshot(args),
        });
    };
    console[type] = capture;
    return () => {
      ended.set(capture, replaced);
      for (let earlier; (earlier = ended.get(console[type]));) console[type] = earlier;
    };
  });
  return () => undo.forEach((restore) => restore());
}

/** Fills in `%s` and its kin, and appends the remaining arguments. */
function message([first, ...rest]: unknown[]): string {
  if (rest.length === 0) return first === undefined ? "" : asText(first);
  const start = asText(first).replace(/%[sdifjoOc%]/g, (code) => {
    if (code === "%%") return "%";
    if (rest.length === 0) return code;
    const text = asText(rest.shift());
    return code === "%c" ? "" : text;
  });
  return [start, ...rest.map(asText)].join(" ");
}
