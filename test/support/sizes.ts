import { test } from "vitest";
import { canGenerateCode } from "./tiers";

const isFullSize = process.env.TEST_SIZE === "full";

/** The options of a test that `npm test` leaves to `npm run test:all`. */
export const SLOW = { tags: ["slow"] };

/**
 * A test whose `body` gets `full` under `npm run test:full-size`, and `small` otherwise. The small size must still
 * be large enough to fail for the fault that the test guards against. It counts as slow, unless it has `quick: true`.
 *
 * Both sizes run with and without code generation. `codegenMatters: false` spares the full size the run without,
 * for a test whose work is done by the same code either way. Other options, such as `timeout`, go to Vitest.
 */
export function testInTwoSizes(
  title,
  { small, full, quick = false, codegenMatters = true, ...options },
  body,
) {
  const size = isFullSize ? full : small;
  const tags = quick ? [] : ["slow"];
  if (isFullSize && (canGenerateCode || codegenMatters)) tags.push("full-size");
  test(title(size), { ...options, tags }, () => body(size));
}
