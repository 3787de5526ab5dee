import { complaint } from "../../core/arguments";
import { type Entry, type Invocation, withFacts } from "../entry";
import { builtInModule } from "../../core/host";
import { doubt } from "../values/doubt";
import { isObject, tagOf } from "../values/kinds";
import { recordedFunctions } from "./callees";
import { asReceiver, callEntry, showsThen, outcomeEntry, UNWATCHED_THENABLE } from "./calls";
import { withoutStackFrames } from "./console-message";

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
    readonly contexts?: readonly unknown[];
  };
}

/** A spy, stub or fake of sinon. */
export interface SinonSpy {
  readonly args: readonly unknown[];
  readonly thisValues: readonly unknown[];
  readonly returnValues: readonly unknown[];
  readonly exceptions: readonly unknown[];
}

interface MockCall {
  readonly order: number;
  readonly args: readonly unknown[];
  readonly self: unknown;
  readonly result: MockResult | undefined;
  /** How the promise that it returned has settled, if the library keeps that. */
  readonly settled?: MockResult | undefined;
}

/** The calls of one mock, and what has numbered them. */
interface History {
  readonly counter: unknown;
  readonly calls: readonly MockCall[];
}

const USE_FN = "Record the function with log.fn or log.spy instead";
const UNKNOWN_MOMENT = doubt(`a mock does not note when its promise settled. ${USE_FN}`);
const UNKNOWN_RESULT = doubt(`this mock does not keep what its promise settled with. ${USE_FN}`);
const UNKNOWN_ENDING = doubt(`this mock does not note whether its promise rejected. ${USE_FN}`);

/** Mocks number their calls but not their outcomes, so each outcome is put right after its call. */
export function mockEntries(mocks: Readonly<Record<string, Mock | SinonSpy>>): Entry[] {
  if (!isObject(mocks))
    throw new TypeError(complaint("fromMocks(mocks)", "mocks", "an object such as { save }", mocks));
  const histories = Object.entries(mocks).map(([name, mock]) => ({ name, mock, ...historyOf(name, mock) }));
  const [first, ...others] = histories.filter(({ calls }) => calls.length > 0);
  const stranger = others.find(({ counter }) => counter !== first.counter);
  if (stranger) {
    throw new TypeError(
      `fromMocks(mocks): ${JSON.stringify(first.name)} and ${JSON.stringify(stranger.name)} come from different ` +
        "libraries or sinon sandboxes, which number their calls apart, so their order is not known. Use one, or log.fn.",
    );
  }
  for (const { name, mock } of histories) recordedFunctions.set(mock, { name, owner: mock, origin: mock });
  return histories
    .flatMap(({ name, mock, calls }) => calls.map((call) => ({ name, mock, call })))
    .sort((a, b) => a.call.order - b.call.order)
    .flatMap(({ name, mock, call }) => entriesOf(name, mock, call));
}

function historyOf(name: string, mock: Mock | SinonSpy): History {
  const { callIds, sinonContext } = (mock ?? {}) as { callIds?: unknown; sinonContext?: unknown };
  if (Array.isArray(callIds)) return { counter: sinonContext, calls: sinonCalls(mock as SinonSpy, callIds) };
  const state = (mock as Mock | undefined)?.mock;
  if (!Array.isArray(state?.invocationCallOrder)) {
    const wanted = "a Vitest or Jest mock, or a sinon spy";
    throw new TypeError(complaint("fromMocks(mocks)", JSON.stringify(name), wanted, mock));
  }
  const calls = state.calls.map((args, i) => ({
    order: state.invocationCallOrder[i],
    args: args as unknown[],
    self: state.contexts?.[i],
    result: state.results[i],
    settled: state.settledResults && (state.settledResults[i] ?? { type: "incomplete" }),
  }));
  return { counter: state.settledResults ? "Vitest" : "Jest", calls };
}

function sinonCalls({ args, thisValues, returnValues, exceptions }: SinonSpy, ids: number[]): MockCall[] {
  return ids.map((order, i) => {
    const threw = exceptions[i] !== undefined;
    const result = { type: threw ? "throw" : "return", value: threw ? exceptions[i] : returnValues[i] };
    return {
      order,
      args: args[i] as unknown[],
      self: thisValues[i],
      result: i in returnValues ? result : undefined,
    };
  });
}

function entriesOf(name: string, owner: object, { args, self, result, settled }: MockCall): Entry[] {
  const invocation: Invocation = { receiver: asReceiver(self), owner, by: "mock" };
  const call = callEntry({ name }, invocation, args);
  if (result?.type !== "return" && result?.type !== "throw") return [call];
  if (result.type === "return" && showsThen(result.value)) {
    if (tagOf(result.value) === "Promise")
      return [call, ...settlement(name, invocation, result.value, settled)];
    invocation.unknownEnding = UNWATCHED_THENABLE;
  }
  return [call, outcomeEntry(result.type, { name }, invocation, [result.value])];
}

/** The outcome of a promise, unless it is pending. */
function settlement(name: string, invocation: Invocation, promise: object, settled?: MockResult): Entry[] {
  invocation.unknownMoment = UNKNOWN_MOMENT;
  if (settled?.type === "fulfilled" || settled?.type === "rejected")
    return [
      outcomeEntry(settled.type === "rejected" ? "throw" : "return", { name }, invocation, [settled.value]),
    ];

  // The language cannot ask a promise for its state, but Node can print it.
  const printed = builtInModule("node:util")?.inspect(promise, { customInspect: false });
  const [, state] = /^[^{]*\{\s*<(pending|rejected)>/.exec(printed ?? "") ?? [];
  if (state === "pending" || (settled && printed === undefined)) return [];
  invocation.unknownResult = UNKNOWN_RESULT;
  if (printed === undefined) invocation.unknownEnding = UNKNOWN_ENDING;
  const outcome = outcomeEntry(state === "rejected" ? "throw" : "return", { name }, invocation, [promise]);
  return [withFacts({ ...outcome }, { ...outcome.facts, printed: printed && withoutStackFrames(printed) })];
}
