import type * as NodeConsole from "node:console";
import type * as NodeTimers from "node:timers";
import type * as NodeUtil from "node:util";

interface BuiltInModules {
  "node:console": typeof NodeConsole;
  "node:timers": typeof NodeTimers;
  "node:util": typeof NodeUtil;
}

/** One of Node's modules, where the host offers it without an import, which would tie this entry point to Node. */
export function builtInModule<Name extends keyof BuiltInModules>(
  name: Name,
): BuiltInModules[Name] | undefined {
  const host = globalThis as { process?: { getBuiltinModule?(name: string): unknown } };
  return host.process?.getBuiltinModule?.(name) as BuiltInModules[Name] | undefined;
}
