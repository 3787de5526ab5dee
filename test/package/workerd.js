import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { run } from "./project.js";

const DIST = "node_modules/iter-explorer/dist";

/** Runs the `test` handler of the project's worker.mjs, which opens no socket, and returns what that prints. */
export function runInWorkerd(program, project) {
  const library = readdirSync(join(project, DIST)).filter((name) => name.endsWith(".js"));
  const files = [
    "worker.mjs",
    "jobs.mjs",
    "every-line.mjs",
    "every-line.text.mjs",
    ...library.map((name) => `${DIST}/${name}`),
  ];
  const modules = files.map((file) => `(name = "${file}", esModule = embed "${file}")`);
  const config = `
    using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (
      services = [(name = "jobs", worker = (compatibilityDate = "2025-06-01", modules = [${modules.join(", ")}]))]
    );`;
  writeFileSync(join(project, "worker.capnp"), config);
  return run(project, program, "test", "worker.capnp");
}
