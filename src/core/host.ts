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

/** How much of the room for long-lived objects is in use, garbage included, or 0 if the host does not tell. */
export function heapFullness(): number {
  try {
    const spaces = builtInModule("node:v8")?.getHeapSpaceStatistics() ?? [];
    const old = spaces.filter(({ space_name }) => !space_name.startsWith("new_"));
    const used = old.reduce((sum, { space_used_size }) => sum + space_used_size, 0);
    // The limit includes the young generation, which may take half as much again as its `new_space`.
    const young = 1.5 * (spaces.find(({ space_name }) => space_name === "new_space")?.space_size ?? 0);
    return used / (heapLimit() - young);
  } catch {
    return 0;
  }
}
