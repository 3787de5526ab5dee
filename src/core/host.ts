import type * as NodeAsyncHooks from "node:async_hooks";
import type * as NodeConsole from "node:console";
import type * as NodeTimers from "node:timers";
import type * as NodeUtil from "node:util";
import type * as NodeV8 from "node:v8";
import type * as NodeWorkers from "node:worker_threads";

/** The method by which Node, Bun and Deno ask an object how `console.log` should show it. */
export const INSPECT: unique symbol = Symbol.for("nodejs.util.inspect.custom");

interface BuiltInModules {
  "node:async_hooks": typeof NodeAsyncHooks;
  "node:console": typeof NodeConsole;
  "node:timers": typeof NodeTimers;
  "node:util": typeof NodeUtil;
  "node:v8": typeof NodeV8;
  "node:worker_threads": typeof NodeWorkers;
}

/** One of Node's modules, where the host offers it without an import, which would tie this entry point to Node. */
export function builtInModule<Name extends keyof BuiltInModules>(
  name: Name,
): BuiltInModules[Name] | undefined {
  const host = globalThis as { process?: { getBuiltinModule?(name: string): unknown } };
  return host.process?.getBuiltinModule?.(name) as BuiltInModules[Name] | undefined;
}
