import { INSPECT } from "../../core/host";
import { hasMethod } from "../../core/state-core";
import { doubt } from "./doubt";
import { isNative, LINES, tagOf } from "./kinds";
import { type Contents, PLATFORM_READERS } from "./platform";
import { iteratesCollection, onlyReads } from "./effects";
import { hasPrivateState } from "./private-state";

/** How the objects of a class hold their state. One of kind `Unique`, `Stream` or `Log` equals only itself. */
export type Kind =
  | "Object"
  | "Array"
  | "Map"
  | "Set"
  | "Date"
  | "RegExp"
  | "Error"
  | "Typed"
  | "Bytes"
  | "Boxed"
  | "Platform"
  | "Stream"
  | "Log"
  | "Unique";

/** A public way to see private state, such as a getter or `toString`. */
export type View = readonly [label: string, show: (this: object) => unknown];

/** What recording and comparing need to know of a class. It is worked out once for each. */
export interface ClassInfo {
  readonly name: string;
  /** Equal for one class. A built-in goes by its name, so that it is one class in all realms. */
  readonly identity: unknown;
  readonly kind: Kind;
  /** A copy loses nothing: plain objects, arrays, maps, sets, dates and typed arrays, but not their subclasses. */
  readonly isData: boolean;
  /** It has private fields, or internal slots that are not read. */
  readonly hidesState: boolean;
  readonly views: readonly View[];
  /** It has a `toString`, `toJSON` or `valueOf` of its own, which speaks for the getters that are not read. */
  readonly describesItself?: boolean;
  /** For the kind `Platform`. */
  readonly readPlatform?: (value: never) => Contents;
  readonly isNode?: boolean;
  readonly isEvent?: boolean;
}

const BUILT_IN_KINDS = new Map<string, Kind>([
  ...(["Array", "Map", "Set", "Date", "RegExp", "Error"] as const).map((name) => [name, name] as const),
  ...["ArrayBuffer", "SharedArrayBuffer", "DataView"].map((name) => [name, "Bytes"] as const),
  ...["Number", "String", "Boolean", "BigInt", "Symbol"].map((name) => [name, "Boxed"] as const),
  ["TypedArray", "Typed"],
]);
const DATA_KINDS: readonly Kind[] = ["Array", "Map", "Set", "Date", "Typed"];
const UNIQUE_TAGS =
  /^(Promise|Weak(Map|Set|Ref)|FinalizationRegistry|(Async)?Generator|(.* )?Iterator( Helper)?|(Readable|Writable|Transform)Stream|Window|global|process)$/;
const PRINTERS = ["toString", "toJSON", "valueOf", "resolvedOptions"];
const MOST_ITERATED = 10_000;

const NOT_ITERATED = doubt(
  "to iterate an instance with private state might use it up. Pass the very instance, or give the class a toJSON",
);

const PLAIN = plainLooking("Object", "Object");
const UNREADABLE = plainLooking("unreadable object", "Unique");
const known = new WeakMap<object, ClassInfo>();

export function classOf(value: object): ClassInfo {
  try {
    const prototype = Object.getPrototypeOf(value) as object | null;
    let info = prototype === null || prototype === Object.prototype ? PLAIN : known.get(prototype);
    if (!info) known.set(prototype!, (info = examine(prototype!, value)));
    if (info !== PLAIN || Object.prototype.toString.call(value) === "[object Object]") return info;
    // Such as `arguments`, a module or the global object.
    const tag = tagOf(value);
    return plainLooking(tag, UNIQUE_TAGS.test(tag) ? "Unique" : "Object");
  } catch {
    // A revoked proxy. Recording must not make the call fail.
    return UNREADABLE;
  }
}

/** A plain object that is no module, `arguments` or the like. */
export function isDataObject(value: unknown): value is Record<PropertyKey, unknown> {
  return typeof value === "object" && value !== null && classOf(value) === PLAIN;
}

/** In private fields, or in a `WeakMap` as Temporal's polyfills do: such an instance describes itself without any field. */
export function keepsStateElsewhere(
  value: object,
  { hidesState, describesItself, kind }: ClassInfo,
): boolean {
  return hidesState || (kind === "Object" && describesItself === true && Object.keys(value).length === 0);
}

function plainLooking(name: string, kind: Kind): ClassInfo {
  return { name, identity: name, kind, isData: name === "Object", hidesState: false, views: [] };
}

/** One prototype of a chain, with its own constructor if it has one. */
interface Ancestor {
  readonly prototype: object;
  readonly maker: unknown;
  readonly name: string;
  readonly native: boolean;
}

function chainOf(first: object): Ancestor[] {
  const links: Ancestor[] = [];
  for (let prototype = first; prototype; prototype = Object.getPrototypeOf(prototype) as object) {
    const maker: unknown = Object.getOwnPropertyDescriptor(prototype, "constructor")?.value;
    const name = typeof maker === "function" ? String(maker.name) : "";
    if (!posesAsDate(maker)) links.push({ prototype, maker, name, native: isNative(maker) });
  }
  return links;
}

/** Fake timers put a subclass in the place of `Date`, with its own `now`, and make it print as `Date` does. */
function posesAsDate(maker: unknown): boolean {
  const overrides = (name: string): boolean => typeof maker === "function" && Object.hasOwn(maker, name);
  return overrides("now") && overrides("toString") && String(maker).startsWith("function Date(");
}

/** As `instanceof`, but a built-in class is one class in all realms, and fake timers do not change what `Date` means. */
export function descendsFrom(prototype: object, maker: { prototype: object }): boolean {
  const [base] = chainOf(maker.prototype);
  return chainOf(prototype).some(
    (link) => link.prototype === base.prototype || (link.native && base.native && link.name === base.name),
  );
}

function examine(prototype: object, sample: object): ClassInfo {
  if (LINES in prototype) return plainLooking("EventLog", "Log");
  const links = chainOf(prototype);
  const own = links.find(({ maker }) => typeof maker === "function");
  const isBare = !own || (own.native && own.name === "Object");
  if (isBare && links.length === 1) return PLAIN;

  const name = own?.name ?? "Object";
  const identity = !own || own.native ? name : own.maker;
  const baseAt = links.findIndex(
    (link) =>
      isPlatformClass(link) || (link.native && (BUILT_IN_KINDS.has(link.name) || link.name === "Object")),
  );
  const base = links[baseAt] as Ancestor | undefined;
  const added = base ? links.slice(0, baseAt) : links;
  const readPlatform = base && isPlatformClass(base) ? PLATFORM_READERS.get(base.name) : undefined;
  const kind = readPlatform
    ? "Platform"
    : (BUILT_IN_KINDS.get(base?.name ?? "") ?? kindOfOther(prototype, sample));

  const isBuffer = kind === "Typed" && name === "Buffer";
  const isData = DATA_KINDS.includes(kind) && (isBuffer || links.every(({ native }) => native));
  const ofUser = added.filter((link) => !link.native && !(readPlatform && hasOwnTag(link)));
  const hidesState =
    !isData &&
    (ofUser.some(({ maker }) => hasPrivateState(maker)) ||
      (kind === "Object" && added.some(({ native }) => native)));
  const views = isData ? [] : viewsOf(kind === "Object" ? added : ofUser);
  return {
    name,
    identity,
    kind,
    isData,
    hidesState,
    views,
    describesItself: views.some(([label]) => /^(toString|toJSON|valueOf)\(\)$/.test(label)),
    readPlatform,
    isNode: base?.name === "Node",
    isEvent: base?.name === "Event",
  };
}

function hasOwnTag({ prototype, name }: Ancestor): boolean {
  return Object.getOwnPropertyDescriptor(prototype, Symbol.toStringTag)?.value === name;
}

/** The tag tells the platform's `Headers` or `Node` from a user's class of that name. */
function isPlatformClass(link: Ancestor): boolean {
  return PLATFORM_READERS.has(link.name) && hasOwnTag(link);
}

function kindOfOther(prototype: object, sample: object): Kind {
  if (UNIQUE_TAGS.test(tagOf(sample))) return "Unique";
  const has = (name: string): boolean => name in prototype && hasMethod(sample, name);
  return has("emit") && has("pipe") ? "Stream" : "Object";
}

/** The nearest definition of each name counts, as in a lookup. */
function viewsOf(links: readonly Ancestor[]): View[] {
  const views: View[] = [];
  const seen = new Set<PropertyKey>();
  for (const { prototype } of links) {
    for (const key of Reflect.ownKeys(prototype)) {
      const view =
        !seen.has(key) &&
        viewOf(key, Object.getOwnPropertyDescriptor(prototype, key)!, prototype, links[0].prototype);
      if (view) views.push(view);
      seen.add(key);
    }
  }
  return views;
}

function viewOf(
  key: PropertyKey,
  { get, value: method }: PropertyDescriptor,
  prototype: object,
  nearest: object,
): View | undefined {
  if (get)
    return typeof key === "string" && !isNative(get) ? [key, getterView(key, get, nearest)] : undefined;
  if (typeof method !== "function") return undefined;
  if (PRINTERS.includes(key as string)) return [`${key as string}()`, method];
  if (key === Symbol.toPrimitive) return ["toPrimitive()", callWith(method, "default")];
  if (key === INSPECT) return ["inspect()", callWith(method, 2, { depth: 2, stylize: String }, stringify)];
  if (key !== Symbol.iterator || "next" in prototype) return undefined;
  if (iteratesCollection(method, nearest)) return ["elements", iterated];
  return "toJSON" in prototype ? undefined : ["elements", () => NOT_ITERATED];
}

/** A getter that might change something is not run. Its value is then unknown, as is that of one that throws. */
function getterView(key: string, get: () => unknown, prototype: object): View[1] {
  const advice = "Pass the very instance, or a matcher for the fields that matter";
  const unread = doubt(
    `the getter ${key} was not read, as it threw or might have changed something. ${advice}`,
    true,
  );
  if (!onlyReads(get, prototype)) return () => unread;
  return function (this: object) {
    try {
      return get.call(this);
    } catch {
      return unread;
    }
  };
}

function callWith(method: (...args: unknown[]) => unknown, ...args: unknown[]): View[1] {
  return function (this: object) {
    return Reflect.apply(method, this, args);
  };
}

function stringify(value: unknown): string {
  return JSON.stringify(value, (_, item: unknown) => (typeof item === "bigint" ? `${item}n` : item));
}

function iterated(this: object): unknown[] {
  const elements: unknown[] = [];
  for (const element of this as Iterable<unknown>) if (elements.push(element) > MOST_ITERATED) break;
  return elements;
}
