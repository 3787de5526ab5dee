import { readdirSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

/** Importing the other files, only to skip all their tests, would take a good part of the full-size run. */
const filesInTwoSizes = readdirSync(new URL("test", import.meta.url), { recursive: true })
  .map((name) => `test/${name.replaceAll("\\", "/")}`)
  .filter((path) => path.endsWith(".test.ts"))
  .filter((path) => readFileSync(new URL(path, import.meta.url), "utf8").includes("testInTwoSizes"));

const UNIT = { include: ["test/**/*.test.ts"], exclude: ["test/package/**"], testTimeout: 120_000 };
const FULL_SIZE = {
  ...UNIT,
  include: filesInTwoSizes,
  env: { TEST_SIZE: "full" },
  tags: [{ name: "full-size" }],
};
const NO_CODEGEN = { execArgv: ["--disallow-code-generation-from-strings"] };

/** The suites of each `--mode`. Vitest's default mode is "test". */
const SUITES = {
  test: { unit: UNIT },
  "no-codegen": { "no-codegen": { ...UNIT, ...NO_CODEGEN } },
  "full-size": { "full-size": FULL_SIZE, "full-size, no-codegen": { ...FULL_SIZE, ...NO_CODEGEN } },
  package: { package: { include: ["test/package/*.test.ts"], testTimeout: 600_000, hookTimeout: 600_000 } },
};

export default defineConfig(({ mode }) => ({
  test: {
    // Vitest's default leaves one core free, which on two cores runs one file at a time.
    maxWorkers: availableParallelism(),
    coverage: { include: ["src/**/*.ts"], thresholds: { branches: 95 } },
    projects: Object.entries(SUITES[mode]).map(([name, suite]) => ({ test: { name, ...suite } })),
  },
}));
