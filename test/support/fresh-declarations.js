import { build, tryToBuild } from "../../tools/build/build.js";

/** Vitest's global set-up for tests that also read the declarations in `dist/`. */
export function setup(project) {
  build({ declarations: true });
  project.onTestsRerun((files) => {
    if (files.some((file) => file.project === project)) tryToBuild({ declarations: true });
  });
}
