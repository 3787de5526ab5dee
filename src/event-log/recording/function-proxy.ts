/** The key of the function that Node's `promisify` gives in the place of another, which it then never calls. */
export const PROMISIFIED: unique symbol = Symbol.for("nodejs.util.promisify.custom");

type AnyFunction = (...args: unknown[]) => unknown;

interface Calls {
  /** Answers a call. `call` runs the real function on a receiver. */
  record(self: unknown, args: unknown[], call: (receiver: unknown) => unknown): unknown;
  construct(args: unknown[], newTarget: unknown): unknown;
}

/** A stand-in for `fn` whose calls go through `calls`, also those of its promisified form. */
export function proxyOf<F extends object>(fn: F, calls: Calls): F {
  const apply = (real: unknown, self: unknown, args: unknown[]): unknown =>
    calls.record(self, args, (receiver) => Reflect.apply(real as AnyFunction, receiver, args));
  let promisified: { real: unknown; recorded: AnyFunction } | undefined;

  function recordedFor(real: AnyFunction): AnyFunction {
    if (promisified?.real === real) return promisified.recorded;
    // No proxy, since `promisify` writes to it.
    const recorded = function (this: unknown, ...args: unknown[]): unknown {
      return apply(real, this, args);
    };
    promisified = { real, recorded };
    return recorded;
  }

  return new Proxy(hasFixedPromisified(fn) ? copyOf(fn) : fn, {
    apply: (_, self, args: unknown[]) => apply(fn, self, args),
    construct: (_, args: unknown[], newTarget) => calls.construct(args, newTarget) as object,
    get(target, key, receiver): unknown {
      const value: unknown = Reflect.get(target, key, receiver);
      return key === PROMISIFIED && typeof value === "function" ? recordedFor(value as AnyFunction) : value;
    },
  });
}

/** As `execFile` has. A proxy must report such a property of its target unchanged. */
function hasFixedPromisified(fn: object): boolean {
  const descriptor = Object.getOwnPropertyDescriptor(fn, PROMISIFIED);
  return descriptor?.configurable === false && descriptor.writable === false;
}

function copyOf<F extends object>(fn: F): F {
  const copy = Object.setPrototypeOf(function () {}.bind(undefined), Reflect.getPrototypeOf(fn)) as F;
  for (const key of Reflect.ownKeys(fn))
    Object.defineProperty(copy, key, { ...Object.getOwnPropertyDescriptor(fn, key), configurable: true });
  return copy;
}
