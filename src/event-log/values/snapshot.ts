import { classOf, type ClassInfo } from "./classes";
import { type Doubt, doubt, isDoubt } from "./doubt";
import { isObject, unspied } from "./kinds";
import { MOST_CHILD_NODES } from "./platform";
import { fieldKeys, readField, readState, type State, type States } from "./state";

/** How many values are recorded within one instance, or behind one getter. */
const MOST_VALUES = 10_000;
const BYTES_PER_VALUE = 1024;
/** Reading a DOM node is dear. */
const VALUES_PER_NODE = MOST_VALUES / MOST_CHILD_NODES;

const TOO_LARGE = doubt(
  `an instance is recorded only up to ${MOST_VALUES.toLocaleString("en")} values or ${MOST_CHILD_NODES} DOM nodes, ` +
    "and this depends on the rest. Pass the very instance, or a matcher for the fields that matter",
);

let underWay = 0;

/** A getter or `toString` that a snapshot runs may call a spy. That is no call of the program under test. */
export function isTakingSnapshot(): boolean {
  return underWay > 0;
}

/** Values that a later change cannot reach. */
export interface Snapshot {
  /** Data is copied, at any depth and with its cycles. Instances are the very ones that were given. */
  readonly values: unknown[];
  /** What those instances held. */
  readonly states: States | undefined;
}

/** Records values as they are now. It runs each own getter once. */
export function snapshot(given: readonly unknown[]): Snapshot {
  if (!given.some(isObject)) return { values: given.slice(), states: undefined };
  underWay++;
  try {
    const copier = new Copier(undefined);
    return { values: copier.copyAll(given), states: copier.states };
  } finally {
    underWay--;
  }
}

/** Copies the data within values, apart from what `isKept` picks. Instances are kept, and not read. */
export function copyData(given: readonly unknown[], isKept: (value: object) => boolean): unknown[] {
  return new Copier(isKept).copyAll(given);
}

/** An object whose parts are still to be read, into its copy if it is data. */
interface Unread {
  readonly source: object;
  readonly info: ClassInfo;
  readonly copy: object | undefined;
}

/** Works from lists and not by recursion. Data is free; what lies within an instance or getter has a budget. */
class Copier {
  states: Map<object, State | Doubt> | undefined = undefined;
  private readonly copies = new Map<object, object>();
  private unread: Unread[] = [];
  /** The outermost instances and results of getters. Each gets a budget of its own. */
  private readonly budgeted: Unread[] = [];
  private budget = Infinity;

  constructor(private readonly isKept: ((value: object) => boolean) | undefined) {}

  copyAll(given: readonly unknown[]): unknown[] {
    const values = given.map((value) => this.keep(value));
    this.readAll();
    for (const next of this.budgeted) {
      this.budget = MOST_VALUES;
      this.unread = [next];
      this.readAll();
    }
    return values;
  }

  private readAll(): void {
    // The loop also meets the objects that it adds.
    for (const { source, info, copy } of this.unread) {
      if (copy) this.fill(copy, source, info);
      else this.states!.set(source, this.recordState(source, info));
    }
  }

  /** What stands for `given` in the snapshot. */
  private keep(given: unknown, fromGetter = false): unknown {
    if (!isObject(given)) return given;
    const source = unspied(given);
    const copied = this.copies.get(source);
    if (copied) return copied;
    if (this.states?.has(source) || this.isKept?.(source)) return given;
    const info = classOf(source);
    if (info.kind === "Unique" || (this.isKept && !info.isData)) return given;

    const isOutermost = this.budget === Infinity && (fromGetter || !info.isData);
    const fits = info.isData && (this.budget === Infinity || this.afford(sizeOf(source, info)));
    const copy = fits ? emptyCopy(source, info) : undefined;
    if (copy) this.copies.set(source, copy);
    else (this.states ??= new Map()).set(source, TOO_LARGE);
    if (fits || !info.isData) (isOutermost ? this.budgeted : this.unread).push({ source, info, copy });
    return copy ?? given;
  }

  private afford(size: number): boolean {
    if (size > this.budget) return false;
    this.budget -= size;
    return true;
  }

  private fill(copy: object, source: object, info: ClassInfo): void {
    if (info.kind === "Map") {
      for (const [key, item] of source as Map<unknown, unknown>)
        (copy as Map<unknown, unknown>).set(this.keep(key), this.keep(item));
    } else if (info.kind === "Set") {
      for (const item of source as Set<unknown>) (copy as Set<unknown>).add(this.keep(item));
    }
    for (const key of info.kind === "Object" ? Reflect.ownKeys(source) : fieldKeys(source, info)) {
      const descriptor = Object.getOwnPropertyDescriptor(source, key);
      if (descriptor && !descriptor.enumerable) {
        copyHiddenField(source, copy, key, descriptor);
        continue;
      }
      if (!descriptor?.get) {
        setField(copy, key, this.keep(descriptor?.value));
        continue;
      }
      const item = readField(source, key);
      if (isDoubt(item)) {
        Object.defineProperty(copy, key, { enumerable: true, get: () => fail(item) });
        // With states, a matcher of another library gets a replica that notes the doubt.
        this.states ??= new Map();
      } else {
        setField(copy, key, this.keep(item, true));
      }
    }
  }

  private recordState(source: object, info: ClassInfo): State | Doubt {
    if (!this.afford(sizeOf(source, info))) return TOO_LARGE;
    const state = readState(source, info);
    // A socket leads to its server and all other sockets, so only its own fields are recorded.
    if (isDoubt(state) || info.kind === "Stream") return state;
    for (const parts of [state.fields, state.contents]) {
      for (const [key, item] of parts) if (isObject(item) && !isDoubt(item)) parts.set(key, this.keep(item));
    }
    state.members &&= state.members.map(([key, item]) => [this.keep(key), this.keep(item)]);
    state.elements &&= copyElements(state.elements);
    return state;
  }
}

function fail({ reason }: Doubt): never {
  throw new Error(reason);
}

/** An assignment is much the faster way, but to `__proto__` it would set the prototype. */
export function setField(target: object, key: PropertyKey, value: unknown): void {
  if (key in target)
    Object.defineProperty(target, key, { value, writable: true, enumerable: true, configurable: true });
  else (target as Record<PropertyKey, unknown>)[key] = value;
}

/** Equality ignores a property that is not enumerable, but a matcher of another library may ask for it. */
function copyHiddenField(
  source: object,
  copy: object,
  key: PropertyKey,
  { get, value }: PropertyDescriptor,
): void {
  Object.defineProperty(copy, key, { configurable: true, ...(get ? { get: get.bind(source) } : { value }) });
}

export function copyHiddenFields(source: object, copy: object): void {
  for (const key of Reflect.ownKeys(source)) {
    const descriptor = Object.getOwnPropertyDescriptor(source, key)!;
    if (!descriptor.enumerable) copyHiddenField(source, copy, key, descriptor);
  }
}

function sizeOf(value: object, { kind, isNode }: ClassInfo): number {
  try {
    if (isNode) return VALUES_PER_NODE;
    if (kind === "Array") return (value as unknown[]).length;
    if (kind === "Map" || kind === "Set" || kind === "Log") return (value as { size: number }).size;
    if (kind === "Typed" || kind === "Bytes") return (value as ArrayBuffer).byteLength / BYTES_PER_VALUE;
    return 1 + Object.keys(value).length;
  } catch {
    // It cannot be read either, which then says why.
    return 1;
  }
}

function emptyCopy(value: object, { kind }: ClassInfo): object | undefined {
  try {
    if (kind === "Object") return Object.create(Object.getPrototypeOf(value) as object | null) as object;
    if (kind === "Array") return new Array((value as unknown[]).length);
    if (kind === "Typed") return Uint8Array.prototype.slice.call(value as Uint8Array);
    // Not through the global, in whose place timekeeper puts a function that adds a field.
    if (kind === "Date")
      return new (Date.prototype.constructor as DateConstructor)((value as Date).getTime());
    // Reading the size throws for an object that only has the prototype.
    void (value as Set<unknown>).size;
    return kind === "Map" ? new Map() : new Set();
  } catch {
    // A detached buffer, for one. Recording must not make the call fail.
    return undefined;
  }
}

/** Through the built-in class, since the constructor of a subclass may take other arguments. */
function copyElements(elements: Uint8Array): Uint8Array {
  const name = Reflect.get(Uint8Array.prototype, Symbol.toStringTag, elements) as "Uint8Array";
  return new globalThis[name](elements);
}
