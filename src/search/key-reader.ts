import { sameKey } from "../core/gap";
import type { Dialect } from "../layers/dialect";
import type { WalkSettings } from "./walk-options";

/**
 * The `key` of a walk, if it has one. Nodes whose key is `undefined` or `null` would all count as one, and all but the
 * first would vanish, so a second such node is refused. With `revisit` a key only tells a node from its ancestors, and a
 * node without one stands for itself.
 */
export function keyReader<T>(settings: WalkSettings<T>, dialect: Dialect): WalkSettings<T>["key"] {
  const { key, method, revisit } = settings;
  if (!key) return undefined;
  const keyOf = dialect.awaiting(key);
  const keyless = new Map<null | undefined, T>();
  return (value) => {
    const answer = keyOf(value);
    if (answer !== undefined && answer !== null) return answer;
    if (revisit) return value;
    if (keyless.has(answer) && !sameKey(keyless.get(answer), value))
      throw new TypeError(
        `${method}(key): key gave ${answer} for two different nodes. Give each node a key.`,
      );
    keyless.set(answer, value);
    return answer;
  };
}
