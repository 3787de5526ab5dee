// What the host says of its heap. Only Node and Deno are asked: Bun has `node:v8` too, but scans the heap for each answer.
import type * as NodeV8 from "node:v8";
import { builtInModule } from "./host";

const MIB = 2 ** 20;

function askV8<R>(question: (v8: typeof NodeV8) => R): R | undefined {
  const v8 = "Bun" in globalThis ? undefined : builtInModule("node:v8");
  try {
    return v8 && question(v8);
  } catch {
    // Some hosts have the module only as a stub that throws.
    return undefined;
  }
}

/** How many bytes the heap may grow to, or `Infinity` if the host does not tell. */
export function heapLimit(): number {
  return askV8((v8) => v8.getHeapStatistics().heap_size_limit) || Infinity;
}

/** V8 shrinks its `new_space` when memory gets short, but the rest of the heap gains nothing by that. */
let largestNewSpace = 0;
let statedRoom: number | undefined;

/** In bytes: the room for long-lived objects, which is endless if the host does not tell, and its use, garbage included. */
export function heapUse(): { room: number; used: number } {
  const spaces = askV8((v8) => v8.getHeapSpaceStatistics());
  if (!spaces) return { room: Infinity, used: 0 };
  let used = 0;
  for (const { space_name, space_used_size, space_available_size } of spaces) {
    if (space_name !== "new_space") used += space_used_size;
    else largestNewSpace = Math.max(largestNewSpace, space_used_size + space_available_size);
  }
  // The limit includes three such spaces for young objects.
  const limit = heapLimit();
  return { room: Math.min(limit - 3 * largestNewSpace, (statedRoom ??= roomByOptions(limit))), used };
}

/** A small heap can be full before `new_space` has shown its greatest size. Such a heap was asked for by an option. */
function roomByOptions(limit: number): number {
  // Deno would ask the user before it lets the environment be read.
  if ("Deno" in globalThis) return Infinity;
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(" ");
  const flag = [...flags.matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/g)].at(-1)?.[1];
  const room = MIB * Number(flag ?? builtInModule("node:worker_threads")?.resourceLimits.maxOldGenerationSizeMb);
  // A program may have changed NODE_OPTIONS since it started, and then the sizes do not add up.
  return Number.isInteger(Math.log2((limit - room) / 3)) ? room : Infinity;
}
