// Strings in double quotes, as JSON and logfmt have them. Loops do the work that a RegExp would, because a RegExp
// overflows its stack on a string of many megabytes.

const ESCAPES = /\\(?:u[\da-fA-F]{4}|x[\da-fA-F]{2}|["\\/bfnrt])/g;
const SHORT_ESCAPES: Record<string, string> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" };

/** The position after the string that opens at `start`, or -1 if it is not closed. */
export function endOfQuoted(text: string, start: number): number {
  for (let at = start + 1; at < text.length; at++) {
    if (text[at] === '"') return at + 1;
    if (text[at] === "\\") at++;
  }
  return -1;
}

/** Anything that is not a known escape stays as it is. */
export function unescaped(text: string): string {
  if (!text.includes("\\")) return text;
  return text.replace(ESCAPES, (escape) =>
    escape.length > 2
      ? String.fromCharCode(Number.parseInt(escape.slice(2), 16))
      : (SHORT_ESCAPES[escape[1]] ?? escape[1]),
  );
}
