import { hasMethod } from "../../core/state-core";
import { type Answer, doubt } from "./doubt";
import { isObject, tagOf } from "./kinds";

// Values of other libraries that stand for a set of values.

/** One of a runner's custom equality testers. `undefined` leaves the verdict to the runner. */
export type Tester = (expected: unknown, actual: unknown) => boolean | undefined;

/** Such as `expect.any(Number)` of Vitest and Jest. */
interface Asymmetric {
  asymmetricMatch(actual: unknown, testers?: readonly unknown[]): boolean;
  getMatcherContext?(): { customTesters?: unknown[]; utils?: { iterableEquality?: unknown } };
}

interface SinonMatcher {
  test(actual: unknown): boolean;
  readonly message: string;
}

interface StandardSchema {
  readonly "~standard": { validate(actual: unknown): { issues?: unknown } };
}

export type ForeignMatcher = Asymmetric | SinonMatcher | StandardSchema;

export function isAsymmetric(value: unknown): value is Asymmetric {
  return isObject(value) && "asymmetricMatch" in value && hasMethod(value, "asymmetricMatch");
}

export function isSinonMatcher(value: unknown): value is SinonMatcher {
  return isObject(value) && "test" in value && "message" in value && "or" in value && hasMethod(value, "and");
}

export function isSchema(value: unknown): value is StandardSchema {
  if (Object(value) !== value || !("~standard" in (value as object))) return false;
  return hasMethod((value as StandardSchema)["~standard"], "validate");
}

/** Throws for a matcher that cannot be asked, since compared as data it would never match. */
export function isForeignMatcher(value: unknown): value is ForeignMatcher {
  try {
    if (isAsymmetric(value) || isSinonMatcher(value) || isSchema(value)) return true;
    if (!isObject(value) || !(Symbol.toStringTag in value) || !/^Expect[A-Z]/.test(tagOf(value)))
      return false;
  } catch {
    // A revoked proxy.
    return false;
  }
  throw new TypeError(
    `Bun's ${tagOf(value)} works only inside Bun's own expect(). Use a RegExp, a predicate on the entry, ` +
      "or an object with an asymmetricMatch method.",
  );
}

/** Sinon's `match.same` and `match.in` want the very object, not one that is as it was. */
export function comparesIdentity(matcher: ForeignMatcher): boolean {
  return isSinonMatcher(matcher) && /\b(same|in)\(/.test(matcher.message);
}

export function askMatcher(matcher: ForeignMatcher, actual: unknown, tester: Tester): Answer {
  if (isAsymmetric(matcher)) return askAsymmetric(matcher, actual, tester);
  if (isSinonMatcher(matcher)) return Boolean(matcher.test(actual));
  const result = matcher["~standard"].validate(actual);
  if (!hasMethod(result, "then")) return !result.issues;
  (result as Promise<unknown>).then(undefined, () => {});
  return doubt("the schema validates asynchronously. Use one that answers at once");
}

/**
 * Left to themselves, the runners' matchers find any two sets equal. Vitest takes the testers that tell them apart
 * as a second argument. Jest reads its list of custom testers, to which `tester` is lent for the call.
 */
function askAsymmetric(matcher: Asymmetric, actual: unknown, tester: Tester): boolean {
  const { customTesters = [], utils } = matcher.getMatcherContext?.() ?? {};
  const testers = [...customTesters, tester, ...(utils?.iterableEquality ? [utils.iterableEquality] : [])];
  customTesters.push(tester);
  try {
    return Boolean(matcher.asymmetricMatch(actual, testers));
  } finally {
    customTesters.pop();
  }
}
