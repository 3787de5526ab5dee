import { type Children, Explorer } from "../builder/explorer";
import { explore } from "../builder/start";
import { checkOptionalSyncFunction, checkSyncFunction } from "../core/arguments";
import { syncDialect } from "../layers/dialect";
import { printable } from "../text/printable";
import { DepthFirst } from "./depth-first";
import { Flag, type Node, type Visit } from "./visit";
import { startWalk } from "./walk";
import {
  BACKTRACK_OPTIONS,
  type BacktrackOptions,
  refuseAsyncKey,
  type WalkSettings,
  walkSettings,
} from "./walk-options";

/** The options of `treeLines`. */
export interface TreeLinesOptions<T> extends BacktrackOptions<T> {
  /** With `key`: the label for a node that is drawn elsewhere, which then gets one line and no children. By default it is left out. */
  repeated?: ((value: T) => unknown) | undefined;
}

/**
 * Draws a tree as lines of text. Control characters in a label are escaped. It is lazy, and reads one sibling ahead.
 * With `key` it reads the whole graph first, since any later sibling may turn out to be drawn already.
 *
 * A shared node is drawn where it is first met, or under `maxDepth` where it is shallowest. Elsewhere it is left
 * out, unless you pass `repeated`.
 *
 * @example
 * const folders: Record<string, string[]> = { root: ["src", "docs"], src: ["main"] };
 * treeLines("root", (name) => folders[name]).toArray(); // → ["root", "├─ src", "│  └─ main", "└─ docs"]
 *
 * @category Search
 */
export function treeLines<T>(
  root: T,
  children: (value: T, visit: Visit<T>) => Children<T>,
  label: (value: T, visit: Visit<T>) => unknown = (value) => value,
  options: TreeLinesOptions<T> = {},
): Explorer<string> {
  const settings = walkSettings("treeLines", children, options, [...BACKTRACK_OPTIONS, "repeated"]);
  checkSyncFunction("treeLines", "label", label);
  refuseAsyncKey(settings);
  const { repeated } = options;
  checkOptionalSyncFunction("treeLines", "repeated", repeated);
  if (repeated && !settings.key)
    throw new TypeError("treeLines(options): repeated needs key, to recognise a node. Add key.");
  const rows = settings.key ? keyedRows(root, settings, repeated !== undefined) : lazyRows(root, settings);

  /** What stands before the children of the node that was drawn last at each depth. */
  const indents = [""];
  return rows.map(({ node, isLast }) => {
    const { depth, value } = node;
    const text = printable(String(repeated && node.is(Flag.Repeated) ? repeated(value) : label(value, node)));
    if (depth === 0) return text;
    const [branch, below] = isLast ? ["└─ ", "   "] : ["├─ ", "│  "];
    indents[depth] = indents[depth - 1] + below;
    return indents[depth - 1] + branch + text;
  });
}

interface Row<T> {
  readonly node: Node<T>;
  /** No sibling is drawn after it. */
  readonly isLast: boolean;
}

function lazyRows<T>(root: T, settings: WalkSettings<T>): Explorer<Row<T>> {
  const walk = new DepthFirst([root], settings, syncDialect);
  return new Explorer(walk).map((node) => ({ node, isLast: !walk.reader.hasMore() }));
}

function keyedRows<T>(root: T, settings: WalkSettings<T>, showsRepeats: boolean): Explorer<Row<T>> {
  // Under `maxDepth` a node must be drawn where it is shallowest, or its children might be cut off.
  const order = settings.maxDepth < Infinity ? "breadth" : "pre";
  return explore([root]).flatMap(() => {
    const walk = startWalk([root], { ...settings, order }, syncDialect);
    if (showsRepeats) walk.deliverRepeats();
    const drawn = new Explorer(walk).groupBy(({ parent }) => parent);
    return explore(drawn.get(undefined)!)
      .expandAll((node) => drawn.get(node), { depthLimit: Infinity })
      .map((node) => ({ node, isLast: drawn.get(node.parent)!.at(-1) === node }));
  });
}
