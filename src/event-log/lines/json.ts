import { isObject } from "../values/kinds";
import { setField } from "../values/snapshot";
import { endOfQuoted } from "./quoted";

export type Fields = Record<string, unknown>;

/** Parses the text of a JSON object. It may have `NaN` and `Infinity`, as Python writes them, and trailing commas. */
export function parseObject(text: string): Fields | undefined {
  const fields = tryParse(text);
  if (fields || !/NaN|Infinity|,\s*[}\]]/.test(text)) return fields;
  // JSON has no way to write NaN, so it is found as the place at which two readings differ.
  const [first, second] = ["0", "1"].map((standIn) => tryParse(asStrictJson(text, standIn)));
  const open = first && second ? [[first, second]] : [];
  // The loop also meets the pairs that it adds.
  for (const [a, b] of open) {
    for (const key of Object.keys(a)) {
      if (isObject(a[key])) open.push([a[key] as Fields, b[key] as Fields]);
      else if (a[key] !== b[key]) setField(a, key, NaN);
    }
  }
  return second && first;
}

function tryParse(text: string): Fields | undefined {
  try {
    return JSON.parse(text) as Fields;
  } catch {
    return undefined;
  }
}

function asStrictJson(text: string, notANumber: string): string {
  let result = "";
  for (let at = 0; at < text.length;) {
    const quote = text.indexOf('"', at);
    const end = quote < 0 ? -1 : endOfQuoted(text, quote);
    const bare = text.slice(at, end < 0 ? undefined : quote);
    result += bare
      .replace(/,(?=\s*[}\]])/g, "")
      .replace(/(?<![\w.+-])(?:-?NaN|(-?)Infinity)(?![\w.])/g, (_, sign?: string) =>
        sign === undefined ? notANumber : `${sign}1e999`,
      );
    if (end < 0) break;
    result += text.slice(quote, end);
    at = end;
  }
  return result;
}

/** Where an object of a log line starts, after a prefix such as a time; or -1. */
export function objectStart(line: string): number {
  for (let at = line.indexOf("{"); at >= 0; at = line.indexOf("{", at + 1)) {
    let next = at + 1;
    while (line[next] === " " || line[next] === "\t") next++;
    if (line[next] === '"' || next === line.length) return at;
  }
  return -1;
}

/** Where outermost objects open and close within one line. */
export interface ObjectBounds {
  /** Positions of `{`, and positions after `}`, in turn. If the line starts within an object, the first is an end. */
  readonly marks: number[];
  /** At the end of the line. */
  readonly depth: number;
}

const SCALAR = /[-+.\w]+/y;
const JSON_SCALAR = /^(?:-?(?:\d[-+.\deE]*|NaN|Infinity)|true|false|null)$/;

/** `undefined` if the line has anything that JSON has not, or more than brackets and commas between objects. */
export function objectBounds(line: string, start: number, startDepth: number): ObjectBounds | undefined {
  const marks: number[] = [];
  let depth = startDepth;
  for (let at = start; at < line.length; at++) {
    const char = line[at];
    if (char === "{") {
      if (depth++ === 0) marks.push(at);
    } else if (" \t,[]".includes(char)) {
      continue;
    } else if (depth === 0) {
      return undefined;
    } else if (char === "}") {
      if (--depth === 0) marks.push(at + 1);
    } else if (char === '"') {
      at = endOfQuoted(line, at) - 1;
      if (at < 0) return undefined;
    } else if (char !== ":") {
      SCALAR.lastIndex = at;
      const scalar = SCALAR.exec(line)?.[0] ?? "";
      if (!JSON_SCALAR.test(scalar)) return undefined;
      at += scalar.length - 1;
    }
  }
  return { marks, depth };
}
