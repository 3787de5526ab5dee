import type { Entry } from "../entry";
import { spied, unspied } from "../values/kinds";
import { recordCall } from "./calls";

type Method = (...args: unknown[]) => unknown;

/** A function that records its calls, with the name, length and properties of `fn`. */
export function spyOnFunction<F extends object>(record: (entry: Entry) => void, name: string, fn: F): F {
  return new Proxy(fn, {
    apply: (_, self, args) =>
      recordCall(record, { name }, args, () => Reflect.apply(fn as Method, self, args)),
    construct: (_, args, made) =>
      recordCall(record, { name }, args, () =>
        Reflect.construct(fn as Method, args, made as Method),
      ) as object,
  });
}

/** A stand-in for `object` that records calls of its methods. They run on the object itself, as private fields need. */
export function spyOnObject<T extends object>(record: (entry: Entry) => void, target: string, object: T): T {
  const wrappers = new Map<PropertyKey, { method: unknown; wrapper: unknown }>();

  function wrap(key: string | symbol, method: unknown): unknown {
    if (typeof method !== "function" || key === "constructor") return method;
    const known = wrappers.get(key);
    if (known?.method === method) return known.wrapper;
    // The language calls these by itself, for example to print or to iterate.
    const implicit = typeof key === "symbol" || (key in Object.prototype && method === Reflect.get({}, key));
    const wrapper = new Proxy(method, {
      apply(_, self: unknown, args: unknown[]) {
        const call = (): unknown => Reflect.apply(method, self === spy ? object : self, args);
        const result = implicit ? call() : recordCall(record, { target, name: key, object }, args, call);
        return result === object ? spy : result;
      },
    });
    spied.set(wrapper, method);
    wrappers.set(key, { method, wrapper });
    return wrapper;
  }

  // A proxy must report a frozen property of its target unchanged, so its target is a shadow and not the object.
  // The shadow mirrors a property just before the engine checks it.
  function mirror(key: string | symbol): PropertyDescriptor | undefined {
    const descriptor = Object.getOwnPropertyDescriptor(object, key);
    if (descriptor && "value" in descriptor) descriptor.value = wrap(key, descriptor.value);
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

  const itself =
    typeof object === "function" ? (spyOnFunction(record, target, object) as unknown as Method) : undefined;
  const shadow: object = itself ? function () {}.bind(undefined) : Array.isArray(object) ? [] : {};
  // Node prints a proxy's target without asking the traps.
  Object.setPrototypeOf(shadow, { [Symbol.for("nodejs.util.inspect.custom")]: () => object });
  const spy = new Proxy(shadow, {
    get: (_, key) => wrap(key, Reflect.get(object, key)),
    // A method that is put back, as after a stub, must not be recorded twice.
    set: (_, key, value) => Reflect.set(object, key, typeof value === "function" ? unspied(value) : value),
    has: (_, key) => (mirror(key), Reflect.has(object, key)),
    ownKeys: () => (mirrorAll(), Reflect.ownKeys(object)),
    getOwnPropertyDescriptor: (_, key) => mirror(key),
    defineProperty: (_, key, descriptor) =>
      Reflect.defineProperty(object, key, descriptor) && (mirror(key), true),
    deleteProperty: (_, key) => Reflect.deleteProperty(object, key) && (mirror(key), true),
    getPrototypeOf: () => Reflect.getPrototypeOf(object),
    setPrototypeOf: (_, prototype) => Reflect.setPrototypeOf(object, prototype),
    isExtensible: () => (mirrorAll(), Reflect.isExtensible(object)),
    preventExtensions: () => Reflect.preventExtensions(object) && (mirrorAll(), true),
    apply: (_, self, args) => Reflect.apply(itself!, self, args),
    construct: (_, args, made): object =>
      Reflect.construct(itself!, args, made === (spy as unknown) ? (object as Method) : made) as object,
  }) as T;
  spied.set(spy, unspied(object));
  return spy;
}
