import { describe, isPlainObject, isSignal, type OptionAdvice } from "./arguments";

// Operators, terminals, pattern builders and assertions refuse an argument that they have no parameter for.
// Other functions ignore it, so that they serve as callbacks.

/** Says what was probably meant by a call with more than `most` arguments. */
export type ArityAdvice = (method: string, args: unknown[], most: number) => string;

/** Throws if `method` was given more than `most` arguments. */
export function checkArity(
  method: string,
  args: ArrayLike<unknown>,
  most: number,
  advise: ArityAdvice = adviseOnExtra,
): void {
  if (args.length > most) refuseExtra(method, Array.from(args), most, advise);
}

function refuseExtra(method: string, args: unknown[], most: number, advise: ArityAdvice): void {
  if (args.slice(most).every((extra) => extra === undefined) || isCallFromArray(args)) return;
  const count = ["no arguments", "one argument"][most] ?? `${most} arguments`;
  throw new TypeError(`${method}() takes ${count}, got ${args.length}. ${advise(method, args, most)}`);
}

/** As in `names.map(call)`. */
function isCallFromArray(args: ArrayLike<unknown>): boolean {
  const [value, index, array, ...rest] = Array.from(args);
  const isPosition = Array.isArray(array) && typeof index === "number" && index in array;
  return isPosition && rest.length === 0 && Object.is(array[index], value);
}

function adviseOnExtra(_: string, args: unknown[], most: number): string {
  const extra = args.slice(most).find((each) => each !== undefined);
  if (isSignal(extra)) return adviseOnPipelineOption("signal")!;
  const [name] = isPlainObject(extra) ? Object.keys(extra) : [];
  if (name === undefined) return `It has no use for ${describe(extra)}.`;
  return `It has no option ${describe(name)}. ${adviseOnPipelineOption(name) ?? ""}`.trimEnd();
}

/** Where the two options belong that people try on any method of a pipeline. */
export const adviseOnPipelineOption: OptionAdvice = (name) => {
  if (name === "signal") return "To abort a pipeline, start it with exploreAsync(source, { signal }).";
  if (name === "concurrency") return "For concurrency, use map in exploreAsync().";
  return undefined;
};

/** What a callback is given after its value is no options: an index, a key, or the `{ signal }` of Node's streams. */
export function ownOptions<O extends object>(options: O): Partial<O> {
  const isFromStream = isPlainObject(options) && Object.keys(options).join() === "signal";
  return isFromStream || typeof options === "number" || typeof options === "string" ? {} : options;
}

// A registered symbol, so that the ESM and CommonJS builds recognise each other's functions.
const TAKES_ONE = Symbol.for("iter-explorer.takesOne");

/** Marks pattern builders, which refuse a second argument, so that an explorer's `map` passes them no index. */
export function takingOne(...builders: ((value: never) => unknown)[]): void {
  for (const builder of builders) Object.defineProperty(builder, TAKES_ONE, { value: true });
}

type Callback<T, Rest extends unknown[], R> = (value: T, ...rest: Rest) => R;

/** `fn` as a callback that can be given a value and more, such as its index. */
export function indexed<T, Rest extends unknown[], R>(fn: Callback<T, Rest, R>): Callback<T, Rest, R> {
  return (fn as { [TAKES_ONE]?: true })[TAKES_ONE] ? withoutIndex(fn) : fn;
}

function withoutIndex<T, Rest extends unknown[], R>(fn: Callback<T, Rest, R>): Callback<T, Rest, R> {
  return (...[value]) => Reflect.apply(fn, undefined, [value]) as R;
}
