import { type Children, Explorer } from "../builder/explorer";
import { checkSyncFunction } from "../core/arguments";
import { syncDialect } from "../layers/dialect";
import { rearranged } from "../layers/rearranged";
import { DepthFirst } from "./depth-first";
import type { Node, Visit } from "./visit";
import { offThePath, once } from "./visited";
import { BACKTRACK_OPTIONS, type BacktrackOptions, refuseAsyncKey, walkSettings } from "./walk-options";

/**
 * The tree as lazy lines, drawn with `├─`, `└─` and `│`. Control characters in a label are escaped. It reads one
 * sibling ahead; with `key` the whole graph, since any later sibling may turn out to be drawn already.
 *
 * @example
 * console.log(treeLines(root, (node) => node.children, (node) => node.name).join("\n"));
 */
export function treeLines<T>(
  root: T,
  children: (value: T, visit: Visit<T>) => Children<T>,
  label: (value: T, visit: Visit<T>) => unknown = (value) => value,
  options: BacktrackOptions<T> = {},
): Explorer<string> {
  const settings = walkSettings("treeLines", children, options, BACKTRACK_OPTIONS);
  checkSyncFunction("treeLines", "label", label);
  refuseAsyncKey(settings);
  const walk = new DepthFirst(
    [root],
    settings,
    syncDialect,
    settings.revisit ? offThePath() : once("treeLines"),
  );

  const lastChildren = new Map<Node<T> | undefined, Node<T>>();
  function noteLastChildren(nodes: Node<T>[]): Node<T>[] {
    for (const node of nodes) lastChildren.set(node.parent, node);
    return nodes;
  }
  const nodes = settings.key ? rearranged("", walk, noteLastChildren, syncDialect) : walk;
  const isLast = (node: Node<T>): boolean =>
    settings.key ? lastChildren.get(node.parent) === node : !walk.reader.hasMore();

  /** What stands before the children of the node that was drawn last at each depth. */
  const indents = [""];
  return new Explorer(nodes).map((node) => {
    const { depth, value } = node;
    const text = printable(String(label(value, node)));
    if (depth === 0) return text;
    const [branch, below] = isLast(node) ? ["└─ ", "   "] : ["├─ ", "│  "];
    indents[depth] = indents[depth - 1] + below;
    return indents[depth - 1] + branch + text;
  });
}

const SHORT_ESCAPES: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/** Line separators, and the marks that turn the direction of text, would spoil the drawing too. */
function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu,
    (char) => SHORT_ESCAPES[char] ?? `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
