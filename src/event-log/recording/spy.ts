import { INSPECT } from "../../core/host";
import { isNative, spied, unspied } from "../values/kinds";
import { recordedFunctions } from "./callees";
import { asReceiver, type Inlet, recordCall } from "./calls";
import { PROMISIFIED, proxyOf } from "./function-proxy";

type Method = (...args: unknown[]) => unknown;

/** A function that records its calls, with the name, length and properties of `fn`. */
export function spyOnFunction<F extends object>(inlet: Inlet, name: string, fn: F): F {
  const callee = { name, owner: {}, origin: inlet.origin };
  const spy = proxyOf(fn, {
    record: (self, args, call) => recordCall(inlet, callee, asReceiver(self), args, () => call(self)),
    construct: (args, made) =>
      recordCall(inlet, callee, undefined, args, () => Reflect.construct(fn as Method, args, made as Method)),
  });
  recordedFunctions.set(spy, callee);
  return spy;
}

/** Makes the functions that a spy hands out in the place of its object's methods. */
class Wrappers {
  private readonly latest = new Map<PropertyKey, { method: unknown; wrapper: unknown }>();
  private readonly targetNumber: number;
  private readonly methods = new WeakMap<object, unknown>();
  /** The key and the method of the innermost recorded call under way. */
  private running: readonly [key: PropertyKey, method: unknown] | undefined = undefined;

  constructor(
    private readonly inlet: Inlet,
    private readonly target: string,
    private readonly object: object,
    private readonly spy: () => object,
  ) {
    this.targetNumber = inlet.numberOf(target, unspied(object));
  }

  wrap(key: string | symbol, method: unknown): unknown {
    if (typeof method !== "function" || key === "constructor") return method;
    // These must get the spy itself as `this`, to call it.
    if (typeof this.object === "function" && isFunctionMethod(key, method)) return method;
    const known = this.latest.get(key);
    if (known?.method === method) return known.wrapper;
    const wrapper = this.makeWrapper(key, method as Method);
    spied.set(wrapper, method);
    this.methods.set(wrapper, method);
    this.latest.set(key, { method, wrapper });
    return wrapper;
  }

  /** A method that is put back, as after a stub, must not be recorded twice. */
  unwrap(value: unknown): unknown {
    return this.methods.get(value as object) ?? value;
  }

  /** From now on the key has this very value, as the language demands of a property that is fixed. */
  pin(key: PropertyKey, value: unknown): void {
    this.latest.set(key, { method: this.unwrap(value), wrapper: value });
  }

  private makeWrapper(key: string | symbol, method: Method): Method {
    const { object, inlet } = this;
    const receiver = unspied(object);
    const callee = {
      target: this.target,
      name: String(key),
      owner: receiver,
      origin: inlet.origin,
      targetNumber: this.targetNumber,
    };
    const implicit = isCalledByTheLanguage(object, key, method);
    const keepSpying = (result: unknown): unknown => (result === object ? this.spy() : result);
    const wrapper = proxyOf(method, {
      record: (self, args, callOn) => {
        const call = (): unknown => callOn(self === this.spy() ? object : self);
        // A stub that calls through to the method it has replaced is one call, not two.
        const isCalledThrough = this.running?.[0] === key && this.running[1] !== method;
        if (implicit || isCalledThrough) return keepSpying(call());
        return recordCall(inlet, callee, receiver, args, () => this.run(key, method, call), keepSpying);
      },
      construct: (args, made) => {
        const construct = (): unknown => Reflect.construct(method, args, this.unwrap(made) as Method);
        return recordCall(inlet, callee, receiver, args, construct);
      },
    });
    if (!implicit) recordedFunctions.set(wrapper, callee);
    return wrapper;
  }

  private run(key: PropertyKey, method: Method, call: () => unknown): unknown {
    const outer = this.running;
    this.running = [key, method];
    try {
      return call();
    } finally {
      this.running = outer;
    }
  }
}

function isFunctionMethod(key: PropertyKey, method: unknown): boolean {
  return (key === "call" || key === "apply" || key === "bind") && isNative(method);
}

/** The language calls these by itself, for example to print or to iterate. */
function isCalledByTheLanguage(object: object, key: string | symbol, method: unknown): boolean {
  if (typeof key === "symbol") return true;
  if (!(key in Object.prototype) || !isNative(method)) return false;
  let root = object;
  for (let next; (next = Reflect.getPrototypeOf(root));) root = next;
  return typeof object === "function" || Reflect.get(root, key) === method;
}

/** A stand-in for `object` that records calls of its methods. They run on the object itself, as private fields need. */
export function spyOnObject<T extends object>(inlet: Inlet, target: string, object: T): T {
  const wrappers = new Wrappers(inlet, target, object, () => spy);
  /** Sinon reads back the stub that it has just defined, and deletes the method unless it gets that very stub. */
  let justStubbed: PropertyKey | undefined;

  function get(key: string | symbol): unknown {
    if (itself && key === PROMISIFIED) return Reflect.get(itself, key);
    const value: unknown = Reflect.get(object, key);
    const isReadBack = justStubbed === key;
    justStubbed = undefined;
    if (isReadBack) return value;
    // A getter that returns `this`, as in a fluent interface.
    return value === object && !Object.hasOwn(object, key) ? spy : wrappers.wrap(key, value);
  }

  function define(key: string | symbol, descriptor: PropertyDescriptor): boolean {
    const given: unknown = descriptor.value;
    const unwrapped = "value" in descriptor ? { ...descriptor, value: wrappers.unwrap(given) } : descriptor;
    if (!Reflect.defineProperty(object, key, unwrapped)) return false;
    if (typeof given === "function") {
      const { configurable, writable } = Object.getOwnPropertyDescriptor(object, key)!;
      if (!configurable && !writable) wrappers.pin(key, given);
      else if (unwrapped.value === given && "isSinonProxy" in given) justStubbed = key;
    }
    mirror(key);
    return true;
  }

  // A proxy must report a frozen property of its target unchanged, so its target is a shadow and not the object.
  // The shadow mirrors a property just before the engine checks it.
  function mirror(key: string | symbol): PropertyDescriptor | undefined {
    const descriptor = Object.getOwnPropertyDescriptor(object, key);
    if (descriptor && "value" in descriptor)
      descriptor.value = itself && key === PROMISIFIED ? get(key) : wrappers.wrap(key, descriptor.value);
    if (descriptor) Reflect.defineProperty(shadow, key, descriptor);
    else Reflect.deleteProperty(shadow, key);
    return descriptor;
  }

  function mirrorAll(): void {
    if (Reflect.isExtensible(object)) return;
    for (const key of [...Reflect.ownKeys(shadow), ...Reflect.ownKeys(object)]) mirror(key);
    Reflect.setPrototypeOf(shadow, Reflect.getPrototypeOf(object));
    Reflect.preventExtensions(shadow);
  }

  /** Passes on the answer of a trap, once the shadow agrees with it. */
  function mirrored<R>(answer: R, key?: string | symbol): R {
    if (key === undefined) mirrorAll();
    else mirror(key);
    return answer;
  }

  const itself =
    typeof object === "function" ? (spyOnFunction(inlet, target, object) as unknown as Method) : undefined;
  const shadow: object = itself ? function () {}.bind(undefined) : Array.isArray(object) ? [] : {};
  // Node prints a proxy's target without asking the traps.
  Object.setPrototypeOf(shadow, { [INSPECT]: () => object });
  const spy: T = new Proxy(shadow, {
    get: (_, key) => get(key),
    set: (_, key, value) => Reflect.set(object, key, wrappers.unwrap(value)),
    has: (_, key) => mirrored(Reflect.has(object, key), key),
    ownKeys: () => mirrored(Reflect.ownKeys(object)),
    getOwnPropertyDescriptor: (_, key) => mirror(key),
    defineProperty: (_, key, descriptor) => define(key, descriptor),
    deleteProperty: (_, key) => mirrored(Reflect.deleteProperty(object, key), key),
    getPrototypeOf: () => Reflect.getPrototypeOf(object),
    setPrototypeOf: (_, prototype) => Reflect.setPrototypeOf(object, prototype),
    isExtensible: () => mirrored(Reflect.isExtensible(object)),
    preventExtensions: () => mirrored(Reflect.preventExtensions(object)),
    apply: (_, self, args) => Reflect.apply(itself!, self, args),
    construct: (_, args, made): object =>
      Reflect.construct(itself!, args, made === (spy as unknown) ? (object as Method) : made) as object,
  }) as T;
  spied.set(spy, unspied(object));
  if (itself) recordedFunctions.set(spy, recordedFunctions.get(itself)!);
  return spy;
}
