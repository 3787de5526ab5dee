import type { ClassInfo } from "./classes";
import { doubt, type Doubt, isMildDoubt } from "./doubt";
import { enumerableKeys, LINES } from "./kinds";
import type { Contents } from "./platform";

export type Pair = readonly [key: unknown, value: unknown];

/** All that an object holds directly. A part that could not be read is a {@link Doubt}. */
export interface State {
  /** The own enumerable properties, the elements of an array among them. */
  readonly fields: Map<PropertyKey, unknown>;
  /** What it holds or shows besides, such as an error's message or the result of `toString()`. */
  contents: Map<PropertyKey, unknown>;
  /** Of a Map, or of a Set with `undefined` as values. */
  members?: readonly Pair[];
  /** Of binary data. */
  elements?: Uint8Array;
  /** It has state, and shows none of it. */
  sealed?: boolean;
}

/** What each instance within a recorded value held at the time. */
export type States = ReadonlyMap<object, State | Doubt>;

/** Shared by the many instances that have none. It is never written to. */
const NO_CONTENTS: State["contents"] = new Map();

/** Listing the keys of a typed array takes a string for each element. */
const LONGEST_KEYED_TYPED_ARRAY = 1024;

/** Reads one level of an object. Each own getter runs once, except on a stream. */
export function readState(value: object, info: ClassInfo): State | Doubt {
  try {
    const contents = contentsOf(value, info);
    const state: State = {
      fields: new Map(),
      contents: contents ? new Map(Object.entries(contents)) : NO_CONTENTS,
    };
    for (const key of fieldKeys(value, info)) state.fields.set(key, readField(value, key));
    if (info.kind === "Map") state.members = [...Map.prototype.entries.call(value)];
    if (info.kind === "Set")
      state.members = Array.from(Set.prototype.values.call(value), (key) => [key, undefined]);
    if (info.kind === "Typed") state.elements = value as Uint8Array;
    if (info.kind === "Bytes") state.elements = bytesOf(value as ArrayBuffer | DataView);
    if (mayHideState(value, info, state)) addViews(value, info, state);
    return state;
  } catch (error) {
    return unreadable(`an instance of ${info.name}`, error);
  }
}

export function readField(value: object, key: PropertyKey): unknown {
  try {
    return Reflect.get(value, key);
  } catch (error) {
    return unreadable(`the property ${String(key)}`, error);
  }
}

function unreadable(what: string, error: unknown): Doubt {
  const message = (error as Error | undefined)?.message ?? error;
  return doubt(`${what} could not be read (${typeof message === "string" ? message : "it threw"})`);
}

export function fieldKeys(value: object, { kind, isNode }: ClassInfo): PropertyKey[] {
  if (kind === "Typed") {
    const { length } = value as Uint8Array;
    return length > LONGEST_KEYED_TYPED_ARRAY ? [] : enumerableKeys(value).slice(length);
  }
  // Frameworks hang their own trees on a DOM node, and symbols are the internal slots of a platform's class.
  if (kind === "Platform") return isNode ? [] : Object.keys(value);
  if (kind === "Log") return [LINES];
  if (kind !== "Stream") return enumerableKeys(value);
  return Object.keys(value).filter((key) => !Object.getOwnPropertyDescriptor(value, key)!.get);
}

function contentsOf(value: object, { kind, readPlatform }: ClassInfo): Contents | undefined {
  switch (kind) {
    case "Array":
      return { length: (value as unknown[]).length };
    case "Date":
      return { "getTime()": Date.prototype.getTime.call(value) };
    case "RegExp":
      return { source: (value as RegExp).source, flags: (value as RegExp).flags };
    case "Boxed":
      return { "valueOf()": value.valueOf() };
    case "Error":
      return errorContents(value);
    default:
      return readPlatform?.(value as never);
  }
}

/** `errors` belongs to an `AggregateError`, `error` and `suppressed` to a `SuppressedError`. */
function errorContents(error: object): Contents {
  const contents: Contents = {};
  for (const key of ["name", "message", "cause", "errors", "error", "suppressed"]) {
    const isField = Object.prototype.propertyIsEnumerable.call(error, key);
    const applies = key === "name" || key === "message" || Object.hasOwn(error, key);
    const part = applies && !isField ? readField(error, key) : undefined;
    if (part !== undefined) contents[key] = part;
  }
  return contents;
}

function bytesOf(value: ArrayBuffer | DataView): Uint8Array {
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  return new Uint8Array(value);
}

/** The fields of an ordinary instance say all, so its methods need not be run. */
function mayHideState(value: object, info: ClassInfo, { fields }: State): boolean {
  if (info.isData || info.kind === "Stream") return false;
  if (info.hidesState) return true;
  if (info.kind !== "Object") return false;
  return fields.size === 0 || (info.views.length > 0 && Reflect.ownKeys(value).length > fields.size);
}

function addViews(value: object, info: ClassInfo, state: State): void {
  state.contents = new Map(state.contents);
  for (const [label, show] of info.views) {
    try {
      state.contents.set(label, show.call(value));
    } catch {
      // A view that fails shows nothing.
    }
  }
  const hasState = info.hidesState || Reflect.ownKeys(value).length > 0;
  const showsNothing = state.fields.size === 0 && [...state.contents.values()].every(isMildDoubt);
  state.sealed = info.kind === "Object" && hasState && showsNothing;
}
