import { printable } from "../../text/printable";

export const WIDEST = 200;

/** What is shown of the start of a line that is cut in the middle, and of what leads up to the point of interest. */
const HEAD = 40;
const LEAD = 20;

/** Escapes what could break a line, steer a terminal or reorder text, and cuts the rest to `width`. */
export function clip(text: string, width = WIDEST): string {
  const safe = printable(text.slice(0, width + 1));
  const cut = safe.length > width ? `${safe.slice(0, width - 1)}…` : safe;
  // A cut may have gone through a pair of surrogates.
  return cut.replace(/\p{Cs}/gu, "");
}

/** Takes the middle out of a long text, so that what is at `focus` is within the part that a report shows. */
export function around(text: string, focus: number): string {
  if (text.length <= WIDEST - 60 || focus <= HEAD + LEAD + 20) return text;
  return `${text.slice(0, HEAD)}…${text.slice(focus - LEAD)}`;
}

export function render(paragraphs: readonly (readonly string[])[]): string {
  return paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.map((line) => clip(line).trimEnd()).join("\n"))
    .join("\n\n");
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}
