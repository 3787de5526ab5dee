import { existsSync, mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT } from "../support/child";

export const INTEGRATION = join(ROOT, "test/integration");
export const JEST = join(INTEGRATION, "node_modules/jest/bin/jest.js");
export const TSC = join(ROOT, "node_modules/typescript/bin/tsc");
export const VITEST = join(ROOT, "node_modules/vitest/vitest.mjs");

/** The names of the packages in a `node_modules` folder, such as "sinon" and "@types/sinon". */
function packagesIn(installed) {
  return readdirSync(installed)
    .filter((name) => !name.startsWith("."))
    .flatMap((name) =>
      name.startsWith("@") ? readdirSync(join(installed, name)).map((each) => `${name}/${each}`) : name,
    );
}

/** Makes `folder` a project in which the library, its tools and the packages of these tests are installed. */
export function linkPackages(folder) {
  for (const installed of [ROOT, INTEGRATION].map((each) => join(each, "node_modules"))) {
    for (const name of packagesIn(installed)) {
      const link = join(folder, "node_modules", name);
      mkdirSync(dirname(link), { recursive: true });
      // Unlike other links, a junction needs no special rights on Windows.
      if (!existsSync(link)) symlinkSync(join(installed, name), link, "junction");
    }
  }
  return folder;
}
