import { setField } from "../values/snapshot";
import { endOfQuoted, unescaped } from "./quoted";

const KEY = /[ \t]*([\p{L}_@$][\p{L}\p{N}_.@$/-]{0,199})=/uy;
const BARE_VALUE = /[^ \t]*/y;

/** The fields of a line that is nothing but `key=value` and `key="quoted value"`, as strings. */
export function parseLogfmt(given: string): Record<string, unknown> | undefined {
  const line = given.trimEnd();
  const fields: Record<string, unknown> = {};
  for (let at = 0; at < line.length;) {
    KEY.lastIndex = at;
    const key = KEY.exec(line)?.[1];
    if (key === undefined) return undefined;
    const start = KEY.lastIndex;
    if (line[start] === '"') {
      at = endOfQuoted(line, start);
      if (at < 0 || (at < line.length && line[at] !== " " && line[at] !== "\t")) return undefined;
      setField(fields, key, unescaped(line.slice(start + 1, at - 1)));
    } else {
      BARE_VALUE.lastIndex = start;
      const [value] = BARE_VALUE.exec(line)!;
      setField(fields, key, value);
      at = start + value.length;
    }
  }
  return line === "" ? undefined : fields;
}
