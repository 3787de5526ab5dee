import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

const UNIT = { include: ["test/**/*.test.ts"], exclude: ["test/package/**"], testTimeout: 120_000 };
const NO_CODEGEN = { execArgv: ["--disallow-code-generation-from-strings"] };

/** The suites of each `--mode`. Vitest's default mode is "test". */
const SUITES = {
  test: { unit: UNIT },
  "no-codegen": { "no-codegen": { ...UNIT, ...NO_CODEGEN } },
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
