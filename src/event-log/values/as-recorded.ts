import { classOf, type ClassInfo, keepsStateElsewhere } from "./classes";
import { type Doubt, doubt, isDoubt } from "./doubt";
import { isObject, unspied } from "./kinds";
import { rebuildPlatform } from "./platform";
import { copyHiddenFields, setField } from "./snapshot";
import { readState, type State, type States } from "./state";

const UNRECORDED = doubt(
  "the matcher reads private state that was not recorded, and may have changed since. Pass the very instance, or an equal one",
);

/** Makes real objects that are as a recorded value was, for code that knows nothing of {@link States}. */
export class Reconstruction {
  /** Set once somebody has looked at a part that was not recorded. */
  doubt: Doubt | undefined = undefined;
  private readonly replicas = new Map<object, object>();
  private readonly originals = new Map<unknown, object>();
  private readonly unfilled: [replica: object, state: State][] = [];

  constructor(
    private readonly states: States | undefined,
    /** A replica lacks private fields and internal slots, so an instance that has them stands for itself if it can. */
    private readonly isUnchanged: (instance: object) => boolean,
  ) {}

  of(recorded: unknown): unknown {
    if (!this.states) return recorded;
    const result = this.replicaOf(recorded);
    for (let next; (next = this.unfilled.pop());) this.fill(...next);
    return result;
  }

  /** The recorded value that `value` stands for. */
  originalOf(value: unknown): unknown {
    return this.originals.get(value) ?? value;
  }

  private replicaOf(recorded: unknown): unknown {
    if (!isObject(recorded)) return recorded;
    const original = unspied(recorded);
    let replica = this.replicas.get(original);
    if (!replica) {
      replica = this.start(original);
      this.replicas.set(original, replica);
      this.originals.set(replica, original);
    }
    return replica === original ? recorded : replica;
  }

  private start(original: object): object {
    const info = classOf(original);
    if (info.kind === "Log") return original;
    const holdsNoObjects = info.kind === "Date" || info.kind === "Typed";
    const state = this.states!.get(original) ?? (info.isData && !holdsNoObjects && readState(original, info));
    if (!state) return original;
    if (isDoubt(state)) return this.watched(original, state);
    const base = emptyOfKind(info);
    const isHardToCopy =
      !info.isData && (!base || info.kind === "Error" || keepsStateElsewhere(original, info));
    if (isHardToCopy && !hasOwnGetter(original, state) && this.isUnchanged(original))
      return info.kind === "Object" ? this.withGuardedGetters(original, state) : original;
    if (state.elements) return binaryReplica(original, info, state.elements);
    const rebuilt = info.kind === "Platform" && rebuildPlatform(info.name, original, state.contents);
    if (rebuilt) return rebuilt;
    const replica = Object.setPrototypeOf(base ?? {}, Object.getPrototypeOf(original) as object) as object;
    if ((info.hidesState && info.kind === "Object") || (!base && info.kind !== "Stream"))
      this.guardInherited(replica);
    if (info.kind === "Object" || info.kind === "Error") copyHiddenFields(original, replica);
    // What the fields of a stream lead to was not recorded.
    if (info.kind === "Stream") for (const [key, item] of state.fields) setField(replica, key, item);
    else this.unfilled.push([replica, state]);
    return replica;
  }

  /** As far as it shows, the instance has not changed. A getter that was not recorded might say otherwise. */
  private withGuardedGetters(instance: object, { contents }: State): object {
    const unrecorded = inherited(instance).flatMap(([key, { get }]) =>
      get && (!contents.has(key) || isDoubt(contents.get(key))) ? [key] : [],
    );
    if (unrecorded.length === 0) return instance;
    const get = (_: object, key: string | symbol): unknown => {
      if (unrecorded.includes(key)) return this.read(UNRECORDED);
      const value: unknown = Reflect.get(instance, key);
      return typeof value === "function" && !Object.hasOwn(instance, key) && key !== "constructor"
        ? value.bind(instance)
        : value;
    };
    return new Proxy(instance, { get });
  }

  /** The getters and methods of the class would fail on a replica, which lacks its private state. */
  private guardInherited(replica: object): void {
    const unrecorded = (): unknown => this.read(UNRECORDED);
    for (const [key, { get, value }] of inherited(replica)) {
      if (get) Object.defineProperty(replica, key, { get: unrecorded, configurable: true });
      else if (typeof value === "function")
        Object.defineProperty(replica, key, { value: unrecorded, configurable: true });
    }
  }

  private watched(unread: object, doubt: Doubt): object {
    const noting =
      <A extends unknown[], R>(trap: (...args: A) => R) =>
      (...args: A): R => {
        this.doubt ??= doubt;
        return trap(...args);
      };
    const get = noting((target: object, key: PropertyKey): unknown => Reflect.get(target, key));
    return new Proxy(unread, { get, has: noting(Reflect.has), ownKeys: noting(Reflect.ownKeys) });
  }

  private fill(replica: object, { fields, contents, members = [] }: State): void {
    for (const [key, item] of members) {
      if (classOf(replica).kind === "Set") Set.prototype.add.call(replica, this.replicaOf(key));
      else Map.prototype.set.call(replica, this.replicaOf(key), this.replicaOf(item));
    }
    for (const [key, item] of contents) {
      if (key === "length" && Array.isArray(replica)) replica.length = item as number;
      else Object.defineProperty(replica, key, { get: () => this.read(item), configurable: true });
    }
    for (const [key, item] of fields) {
      if (isDoubt(item))
        Object.defineProperty(replica, key, { get: () => this.read(item), enumerable: true });
      else setField(replica, key, this.replicaOf(item));
    }
  }

  private read(item: unknown): unknown {
    if (!isDoubt(item)) return this.of(item);
    this.doubt ??= item;
    return undefined;
  }
}

/** To see whether it has changed would run the getter a second time. */
function hasOwnGetter(instance: object, { fields }: State): boolean {
  return [...fields.keys()].some((key) => Object.getOwnPropertyDescriptor(instance, key)?.get);
}

/** What the classes of an object define, short of `Object` itself and of what only names the class. */
function inherited(object: object): [key: string | symbol, descriptor: PropertyDescriptor][] {
  const found: ReturnType<typeof inherited> = [];
  for (
    let link = Reflect.getPrototypeOf(object);
    link && Reflect.getPrototypeOf(link);
    link = Reflect.getPrototypeOf(link)
  ) {
    for (const key of Reflect.ownKeys(link)) {
      if (key !== "constructor" && key !== Symbol.toStringTag)
        found.push([key, Object.getOwnPropertyDescriptor(link, key)!]);
    }
  }
  return found;
}

function emptyOfKind({ kind }: ClassInfo): object | undefined {
  if (kind === "Object") return {};
  if (kind === "Array") return [];
  if (kind === "Error") return new Error();
  if (kind === "Map") return new Map();
  return kind === "Set" ? new Set() : undefined;
}

function binaryReplica(original: object, { kind }: ClassInfo, elements: Uint8Array): object {
  const copy = elements.slice();
  if (kind === "Typed")
    return Object.setPrototypeOf(copy, Object.getPrototypeOf(original) as object) as object;
  return ArrayBuffer.isView(original) ? new DataView(copy.buffer) : copy.buffer;
}
