import { build, tryToBuild } from "../../tools/build/build.js";

/** Vitest's global set-up for tests that may run `dist/`. */
export function setup(project) {
  build({ declarations: false });
  project.onTestsRerun(() => tryToBuild({ declarations: false }));
}
