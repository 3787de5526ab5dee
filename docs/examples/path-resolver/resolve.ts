import { explore, type StateCore } from "iter-explorer";

/** All that the resolver sees of a tree: a cursor over the names of its roots, which can open them. */
export type NameTree = StateCore<string> & Required<Pick<StateCore<string>, "expandChildren" | "depth">>;

export interface Resolution {
  /** The first named step exists, so the pattern has a foothold in the tree. */
  readonly anchored: boolean;
  /** How many steps of the pattern exist, from the start. */
  readonly covered: number;
  /** The first of the longest covered paths, with a name for each wildcard. */
  readonly path: readonly string[];
  /** The steps that are not covered. None are left if the whole pattern exists. */
  readonly rest: readonly string[];
}

const WILDCARD = "*";

/** Finds how much of `pattern` exists in `tree`. A wildcard counts only if a named step below it matches too. */
export function resolvePath(pattern: string, tree: NameTree): Resolution {
  const steps = stepsOf(pattern);
  const coverable = steps.map((step) => step !== WILDCARD).lastIndexOf(true) + 1;
  // A node that does not fit its step is never opened. When a branch runs out, its siblings come next,
  // and that is all the backtracking there is to write.
  const candidates = explore(tree)
    .filterWith((node) => steps[node.depth()] === WILDCARD || steps[node.depth()] === node.yield())
    .withDepth();

  const trail: string[] = [];
  let path: string[] = [];
  for (const [depth, name] of candidates) {
    trail.splice(depth, Infinity, name);
    if (steps[depth] !== WILDCARD && trail.length > path.length) path = [...trail];
    if (path.length === coverable) break;
    candidates.expandChildren();
  }
  return { anchored: path.length > 0, covered: path.length, path, rest: steps.slice(path.length) };
}

function stepsOf(pattern: string): string[] {
  const steps = pattern.split("/");
  const bad = steps.findIndex((step) => step === "" || (step !== WILDCARD && step.includes(WILDCARD)));
  if (bad < 0) return steps;
  throw new RangeError(`step ${bad + 1} of "${pattern}" must be a name or a lone *, got "${steps[bad]}"`);
}
