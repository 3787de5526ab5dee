import type * as NodeConsole from "node:console";
import type * as NodeTimers from "node:timers";
import type * as NodeUtil from "node:util";
import type * as NodeV8 from "node:v8";

/** The method by which Node, Bun and Deno ask an object how `console.log` should show it. */
export const INSPECT: unique symbol = Symbol.for("nodejs.util.inspect.custom");

interface BuiltInModules {
  "node:console": typeof NodeConsole;
  "node:timers": typeof NodeTimers;
  "node:util": typeof NodeUtil;
  "node:v8": typeof NodeV8;
}

/** One of Node's modules, where the host offers it without an import, which would tie this entry point to Node. */
export function builtInModule<Name extends keyof BuiltInModules>(
  name: Name,
): BuiltInModules[Name] | undefined {
  const host = globalThis as { process?: { getBuiltinModule?(name: string): unknown } };
  return host.process?.getBuiltinModule?.(name) as BuiltInModules[Name] | undefined;
}

/** How many bytes the heap may grow to, or `Infinity` if the host does not tell. */
export function heapLimit(): number {
  try {
    return builtInModule("node:v8")?.getHeapStatistics().heap_size_limit || Infinity;
  } catch {
    // Some hosts have the module only as a stub that throws.
    return Infinity;
  }
}
