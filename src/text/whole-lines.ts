import { hasMethod } from "../core/state-core";

// Some sources give lines without their ends. Read as chunks, those would all be glued together.

// A registered symbol, so that the ESM and CommonJS builds recognise each other's explorers.
export const GIVES_LINES: unique symbol = Symbol.for("iter-explorer.givesLines");

/** Is this an explorer that starts at `lines` or `linesOf`? */
export function givesLines(source: unknown): boolean {
  return (source as { [GIVES_LINES]?(): boolean } | undefined)?.[GIVES_LINES]?.() === true;
}

export function withLineEnd(line: unknown): unknown {
  return typeof line === "string" && !line.endsWith("\n") ? `${line}\n` : line;
}

export function refuseReadline(method: string, source: unknown, verb: string): void {
  if (!hasMethod(source, "prompt")) return;
  throw new TypeError(
    `${method}(source): a readline interface gives lines without their ends. ${verb} its input instead.`,
  );
}
