// Control sequences (colours among them), operating-system commands (links), and the charset reset of `tput sgr0`.
// eslint-disable-next-line no-control-regex
const ANSI_CODES = /\u001B(?:\[[0-?]*[ -/]*[@-~]|\][^\u0007\u001B]*(?:\u0007|\u001B\\)|\(B)/g;

/** Colours as a JSON logger writes them. An escaped backslash is matched too, so that it is not taken for a start. */
const JSON_COLOURS = /(\\\\)|\\u001[bB]\[[\d;]*m/g;

export function withoutColours(text: string): string {
  return text.includes("\u001B") ? text.replace(ANSI_CODES, "") : text;
}

/** A line without colours, and without what may precede it: a hole, or the mark at a seam of joined files. */
export function cleanLine(line: string): string {
  const first = line.charCodeAt(0);
  const text = withoutColours(first === 0 || first === 0xfeff ? line.replace(/^[\0\uFEFF]+/, "") : line);
  return text.includes("\\u001") ? text.replace(JSON_COLOURS, "$1") : text;
}
