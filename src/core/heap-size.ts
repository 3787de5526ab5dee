// What the host says of its heap. Only Node and Deno are asked: Bun has `node:v8` too, but scans the heap for each answer.
import type * as NodeV8 from "node:v8";
import { builtInModule } from "./host";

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

/** In bytes, garbage included. */
interface HeapUse {
  /** For long-lived objects. It is endless if the host does not tell. */
  readonly room: number;
  readonly old: number;
  /** The young objects that live on will move into the room, all at once. */
  readonly young: number;
  readonly youngRoom: number;
}

export function heapUse(): HeapUse {
  const spaces = askV8((v8) => v8.getHeapSpaceStatistics());
  if (!spaces) return { room: Infinity, old: 0, young: 0, youngRoom: 0 };
  let [old, young] = [0, 0];
  for (const { space_name, space_used_size, space_available_size } of spaces) {
    if (space_name === "new_space") {
      young = space_used_size;
      largestNewSpace = Math.max(largestNewSpace, young + space_available_size);
    } else {
      old += space_used_size;
    }
  }
  // The limit includes three such spaces for young objects.
  const limit = heapLimit();
  statedRoom ??= askV8(() => roomByOptions(limit)) ?? Infinity;
  const room = Math.min(limit - 3 * largestNewSpace, statedRoom);
  return { room, old, young, youngRoom: largestNewSpace };
}

/** A small heap can be full before `new_space` has shown its greatest size. Such a heap was asked for by an option. */
function roomByOptions(limit: number): number {
  // Deno would ask the user before it lets the environment be read.
  if ("Deno" in globalThis) return Infinity;
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(" ");
  const flag = [...flags.matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/g)].at(-1)?.[1];
  const room =
    2 ** 20 * Number(flag ?? builtInModule("node:worker_threads")?.resourceLimits.maxOldGenerationSizeMb);
  // A program may have changed NODE_OPTIONS since it started, and then the sizes do not add up.
  return Number.isInteger(Math.log2((limit - room) / 3)) ? room : Infinity;
}
