import { printable } from "../../text/printable";
import type { Store } from "../recording/store";
import { clip, WIDEST } from "../report/clip";
import { Mask, type MaskItem } from "./mask";
import { type Line, traceOf } from "./trace";

/**
 * The options of `log.toString`.
 *
 * @category EventLog
 */
export interface PrintOptions {
  /** Starts each line with the milliseconds since the first entry. Default: false. */
  times?: boolean | undefined;
}

/** Those of the options of Node's `inspect` that say how much to show. */
export interface InspectLimits {
  readonly maxArrayLength?: number | null;
  readonly maxStringLength?: number | null;
}

const MOST_SHOWN = 50;

/** One line for each thing that happened. */
export function printLog(
  store: Store,
  mask: readonly MaskItem[],
  { times = false }: PrintOptions = {},
): string[] {
  const lines = linesOf(store, mask, Infinity);
  if (!times) return lines.map(textOf);
  const start = lines.find(({ time }) => time !== undefined)?.time ?? 0;
  const since = ({ time }: Line): string =>
    `${time === undefined ? "?" : Number((time - start).toFixed(3))} ms`;
  return lines.map((line) => `${since(line).padEnd(8)} ${textOf(line)}`);
}

/**
 * What `console.log` shows: the title and the lines, of a long log only the first and the last. A caller that sets no
 * limits gets everything, since Deno makes its snapshots so.
 */
export function inspectLog(
  title: string,
  store: Store,
  mask: readonly MaskItem[],
  limits: InspectLimits,
): string {
  const width = isUnlimited(limits.maxStringLength) ? Infinity : WIDEST;
  const lines = linesOf(store, mask, width);
  const show = (some: Line[]): string[] => some.map((line) => clip(textOf(line), width));
  const hidden = isUnlimited(limits.maxArrayLength) ? 0 : lines.length - MOST_SHOWN;
  const shown =
    hidden > 1
      ? [
          ...show(lines.slice(0, MOST_SHOWN / 2)),
          `<${hidden} more lines>`,
          ...show(lines.slice(-MOST_SHOWN / 2)),
        ]
      : show(lines);
  const body = shown.map((line) => `\n  ${line}`).join("");
  return `${title} {${body}${body && "\n"}}`;
}

function isUnlimited(limit: number | null | undefined): boolean {
  return limit === Infinity || limit === null;
}

function linesOf(store: Store, mask: readonly MaskItem[], width: number): Line[] {
  return traceOf(store, { mask: new Mask(mask), width, origins: store.origins });
}

function textOf({ start, end, depth }: Line): string {
  return "  ".repeat(depth) + printable(start() + end());
}
