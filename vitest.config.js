import { readdirSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

function testFilesIn(folder) {
  return readdirSync(new URL(folder, import.meta.url), { withFileTypes: true }).flatMap((entry) => {
    const path = `${folder}/${entry.name}`;
    if (entry.isDirectory()) return entry.name === "node_modules" ? [] : testFilesIn(path);
    return path.endsWith(".test.ts") ? [path] : [];
  });
}

const within = (folder) => (path) => path.startsWith(`test/${folder}/`);
const readsDeclarations = (path) => ["surface", "integration", "package"].some((each) => within(each)(path));
const hasTwoSizes = (path) => readFileSync(new URL(path, import.meta.url), "utf8").includes("testInTwoSizes");

const PACKAGE = testFilesIn("test/package");
const ALL = testFilesIn("test").filter((path) => !PACKAGE.includes(path));
const INTEGRATION = ALL.filter(within("integration"));
const OWN = ALL.filter((path) => !INTEGRATION.includes(path));

// Importing the other files, only to skip all their tests, would take a good part of the full-size run.
const FULL_SIZE = { files: ALL.filter(hasTwoSizes), env: { TEST_SIZE: "full" } };
const NO_CODEGEN = { execArgv: ["--disallow-code-generation-from-strings"] };

/** The suites of each `--mode`. Vitest's default mode is "test". */
const SUITES = {
  test: { unit: { files: OWN } },
  // Loading the library once for each worker, and not for each file, saves a third of the time.
  quick: { quick: { files: OWN, isolate: false } },
  integration: { integration: { files: INTEGRATION } },
  all: { all: { files: ALL } },
  "no-codegen": { "no-codegen": { files: ALL, ...NO_CODEGEN } },
  "full-size": { "full-size": FULL_SIZE, "full-size, no-codegen": { ...FULL_SIZE, ...NO_CODEGEN } },
  package: { package: { files: PACKAGE, testTimeout: 600_000, hookTimeout: 600_000 } },
};

/** A suite is two projects, so that the slow build of the declarations is only made for files that read them. */
function projectsOf([name, { files, ...options }]) {
  const project = (name, include, setUp) => ({
    test: {
      name,
      include,
      globalSetup: `test/support/${setUp}.js`,
      tags: [{ name: "slow" }, { name: "full-size" }],
      testTimeout: 120_000,
      ...options,
    },
  });
  return [
    project(`${name}, typed`, files.filter(readsDeclarations), "fresh-declarations"),
    project(
      name,
      files.filter((path) => !readsDeclarations(path)),
      "fresh-code",
    ),
  ].filter(({ test }) => test.include.length > 0);
}

function suitesOf(mode) {
  if (mode in SUITES) return SUITES[mode];
  throw new Error(`The modes are ${Object.keys(SUITES).join(", ")}.`);
}

export default defineConfig(({ mode }) => ({
  test: {
    // Vitest's default leaves one core free, which on two cores runs one file at a time.
    maxWorkers: availableParallelism(),
    // Vitest sees only what a test imports, and not what its child processes do.
    watchTriggerPatterns: [
      { pattern: /\/docs\/examples\//, testsToRun: () => OWN.filter(within("examples")) },
    ],
    coverage: { include: ["src/**/*.ts"], thresholds: { branches: 95 } },
    projects: Object.entries(suitesOf(mode)).flatMap(projectsOf),
  },
}));
