// The part of the smoke test that tries the heap guard on real runtimes.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { FITTING, programFor, RUNAWAYS } from "../support/heap-cases.js";
import { run } from "./project.js";

const IN_WORKER = `
  import { Worker } from "node:worker_threads";
  new Worker("./heap.mjs", { resourceLimits: { maxOldGenerationSizeMb: Number(process.argv[2]) } });`;

/** The arguments that run heap.mjs with so many megabytes. */
export const WITH_HEAP = {
  node: (heap) => [`--max-old-space-size=${heap}`, "heap.mjs"],
  worker: (heap) => ["worker-heap.mjs", String(heap)],
  deno: (heap) => ["run", "--allow-read", `--v8-flags=--max-old-space-size=${heap}`, "heap.mjs"],
};

/** "ok", or the names of the searches that ended otherwise than they must. */
export function tryHeap(project, program, argumentsFor, heap) {
  writeFileSync(join(project, "worker-heap.mjs"), IN_WORKER);
  function fails([name, search]) {
    writeFileSync(join(project, "heap.mjs"), programFor(search, heap));
    try {
      return !run(project, program, ...argumentsFor(heap)).startsWith(
        name in FITTING ? "true" : "ITER_LIMIT",
      );
    } catch {
      return true;
    }
  }
  const failed = Object.entries({ ...RUNAWAYS, ...FITTING }).filter(fails);
  return failed.map(([name]) => name).join("; ") || "ok";
}

/** How often a large keyed walk asks the host about its heap. */
export function countHeapQuestions(project, program) {
  const code = `
    import { walk } from "iter-explorer";
    const real = process.getBuiltinModule;
    let questions = 0;
    process.getBuiltinModule = (name) => (questions++, real(name));
    walk(0, (n) => [2 * n + 1, 2 * n + 2].filter((m) => m < 400_000), { key: String, order: "breadth" }).count();
    console.log(questions + " questions");`;
  writeFileSync(join(project, "questions.mjs"), code);
  return run(project, program, "questions.mjs");
}
