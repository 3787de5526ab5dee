import { endOfQuoted, unescaped } from "./quoted";

const QUOTE_OR_LOGFMT_KEY = /"|(?<!\S)([^\s="]{1,200})=/g;
const COLON = /\s*:\s*/y;

/** The line with `standIn` for the value of each JSON or logfmt field that has one of the names, at any depth. */
export function withoutFields(line: string, names: ReadonlySet<unknown>, standIn: string): string {
  let [result, copied] = ["", 0];
  for (let field, at = 0; (field = nextField(line, at));) {
    at = field.start;
    const isHidden = names.has(field.name) || (field.isJson && names.has(unescaped(field.name)));
    if (!isHidden && !isDockerContent(line, field)) continue;
    const end = endOfValue(line, field);
    result +=
      line.slice(copied, at) +
      (isHidden ? standIn : withoutQuotedFields(line.slice(at, end), names, standIn));
    copied = at = end;
  }
  return result + line.slice(copied);
}

/** Docker keeps the program's line in a JSON string. */
function isDockerContent(line: string, { name, start, isJson }: Field): boolean {
  return isJson && name === "log" && line[start] === '"' && /"stream": ?"std(?:out|err)"/.test(line);
}

function withoutQuotedFields(quoted: string, names: ReadonlySet<unknown>, standIn: string): string {
  const content = unescaped(quoted.slice(1, -1));
  const masked = withoutFields(content, names, standIn);
  return masked === content ? quoted : JSON.stringify(masked);
}

interface Field {
  readonly name: string;
  /** Where its value starts. */
  readonly start: number;
  readonly isJson: boolean;
}

function nextField(line: string, from: number): Field | undefined {
  QUOTE_OR_LOGFMT_KEY.lastIndex = from;
  for (let found; (found = QUOTE_OR_LOGFMT_KEY.exec(line));) {
    if (found[1] !== undefined)
      return { name: found[1], start: QUOTE_OR_LOGFMT_KEY.lastIndex, isJson: false };
    const end = endOfQuoted(line, found.index);
    if (end < 0) return undefined;
    QUOTE_OR_LOGFMT_KEY.lastIndex = COLON.lastIndex = end;
    if (COLON.test(line))
      return { name: line.slice(found.index + 1, end - 1), start: COLON.lastIndex, isJson: true };
  }
  return undefined;
}

function endOfValue(line: string, { start, isJson }: Field): number {
  const separator = isJson ? /[\s,\]}]/ : /\s/;
  let [at, depth] = [start, 0];
  while (at < line.length && (depth > 0 || !separator.test(line[at]))) {
    if (isJson) depth += Number("[{".includes(line[at])) - Number("]}".includes(line[at]));
    at = Math.max(at + 1, line[at] === '"' ? endOfQuoted(line, at) : 0);
  }
  return at;
}
