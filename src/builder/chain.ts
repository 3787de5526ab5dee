import { checkFunction, complaint } from "../core/arguments";
import { closeAfter } from "../core/closing";
import { notExpandable } from "../core/explorer-error";
import { Layer } from "../core/layer";
import { EXPANSION, isStateCore, type StateCore } from "../core/state-core";

// What the sync and the async builder both need to know about a chain of layers.

/** What `console.log` shows, such as `Explorer { array → filter → take }`. */
export function showChain(kind: string, chain: Layer<unknown>, takenBy: string | undefined): string {
  return `${kind} { ${takenBy ? `taken over by ${takenBy}()` : labelsOf(chain).join(" → ")} }`;
}

export function readsLines(chain: Layer<unknown>): boolean {
  return labelsOf(chain).some((label) => label === "lines" || label === "linesOf");
}

function labelsOf(chain: Layer<unknown>): string[] {
  const labels: string[] = [];
  for (let layer = chain; layer instanceof Layer; layer = layer.source)
    if (layer.label) labels.push(layer.label);
  return labels.reverse();
}

export function checkExpandable(method: string, chain: Layer<unknown>): void {
  if (!chain[EXPANSION]()) throw notExpandable(method);
}

/** Has the user's factory make its layer. If that fails, nobody else can close `source` any more. */
export function makeUserLayer<S extends { close(): void }, T>(
  make: (source: S) => unknown,
  source: S,
): StateCore<T> {
  try {
    const core = make(source);
    if (isStateCore<T>(core)) return core;
    throw new TypeError(complaint("layer(makeLayer)", "the result", "a state core", core));
  } catch (error) {
    throw closeAfter(error, source);
  }
}

export function pipe<S, R>(explorer: S, fn: (explorer: S) => R): R {
  checkFunction("pipe", "fn", fn);
  return fn(explorer);
}
