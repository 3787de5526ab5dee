import { complaint } from "../../core/arguments";
import type { Entry } from "../entry";
import { isObject } from "../values/kinds";
import { callEntry, isPlainPromise, outcomeEntry } from "./calls";

interface MockResult {
  readonly type: string;
  readonly value?: unknown;
}

/** What `vi.fn()` and `jest.fn()` have in common. */
export interface Mock {
  readonly mock: {
    readonly calls: readonly unknown[];
    readonly invocationCallOrder: readonly number[];
    readonly results: readonly MockResult[];
    /** Vitest only. */
    readonly settledResults?: readonly (MockResult | undefined)[];
  };
}

const OUTCOMES = new Map<string | undefined, "return" | "throw">([
  ["return", "return"],
  ["fulfilled", "return"],
  ["throw", "throw"],
  ["rejected", "throw"],
]);

/** Mocks number their calls but not their outcomes, so each outcome is put right after its call. */
export function mockEntries(mocks: Readonly<Record<string, Mock>>): Entry[] {
  if (!isObject(mocks))
    throw new TypeError(complaint("fromMocks(mocks)", "mocks", "an object such as { save }", mocks));
  const calls = Object.entries(mocks).flatMap(([name, mock]) => {
    if (!Array.isArray(mock?.mock?.invocationCallOrder)) {
      throw new TypeError(complaint("fromMocks(mocks)", JSON.stringify(name), "a Vitest or Jest mock", mock));
    }
    const { calls, invocationCallOrder, results, settledResults } = mock.mock;
    return calls.map((args, i) => {
      const entries = [callEntry({ name }, args as unknown[])];
      const promised = results[i]?.type === "return" && isPlainPromise(results[i].value);
      const result = promised && settledResults ? settledResults[i] : results[i];
      const type = OUTCOMES.get(result?.type);
      if (type) entries.push(outcomeEntry(type, { name }, result!.value));
      return { order: invocationCallOrder[i], entries };
    });
  });
  return calls.sort((a, b) => a.order - b.order).flatMap((call) => call.entries);
}
