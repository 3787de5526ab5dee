import { checkSize } from "../core/arguments";
import { NONE } from "../core/gap";
import type { Operator } from "./stage";

export function windows<T>(size: number): Operator<T, T[]> {
  checkSize("windows", "size", size);
  const recent: T[] = [];
  return {
    name: "windows",
    decide(value) {
      if (recent.push(value) < size) return NONE;
      const window = recent.slice();
      recent.shift();
      return window;
    },
    flush: () => NONE,
  };
}
