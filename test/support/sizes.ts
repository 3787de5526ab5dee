import { test } from "vitest";
import { canGenerateCode } from "./tiers";

const isFullSize = process.env.TEST_SIZE === "full";

/**
 * A test whose `body` gets `full` under `npm run test:full-size`, and `small` otherwise. The small size must still
 * be large enough to fail for the fault that the test guards against.
 *
 * Both sizes run with and without code generation. `codegenMatters: false` spares the full size the run without,
 * for a test whose work is done by the same code either way. Other options, such as `timeout`, go to Vitest.
 */
export function testInTwoSizes(title, { small, full, codegenMatters = true, ...options }, body) {
  const size = isFullSize ? full : small;
  const tags = isFullSize && (canGenerateCode || codegenMatters) ? ["full-size"] : [];
  test(title(size), { ...options, tags }, () => body(size));
}
