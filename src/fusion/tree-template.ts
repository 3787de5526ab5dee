import { isGap } from "../core/gap";
import type { Expand } from "../layers/expand";
import type { ExpandOnStep } from "../layers/expand-on-step";
import { NO_ITEMS } from "../sources/array-source";
import { isPlainArrayCode } from "./basic-templates";
import { fieldsOf, type SourceTemplate, type Use } from "./template";

type Tree = Expand<unknown>;

/** For `expandAll`. Levels that are arrays are walked here. All else is left to the layer, whose `top` is kept true. */
export function treeTemplate(use: Use, source: string): SourceTemplate {
  const layer = fieldsOf<ExpandOnStep<unknown>>(source);
  const tree = fieldsOf<Tree>("tree");
  const settings = fieldsOf<Tree["settings"]>(tree.settings);
  const guard = fieldsOf<Tree["guard"]>(tree.guard);
  // Afterwards `items` is `NO_ITEMS` if the innermost level is not an array.
  const readInnermostLevel = `
    top = ${tree.top};
    position = positions[top];
    items = Array.isArray(levels[top]) ? levels[top] : ${use(NO_ITEMS)};`;
  return {
    setup: `
      const tree = ${layer.tree};
      const levels = ${tree.levels};
      const positions = ${tree.positions};
      const childrenOf = ${settings.children};
      const maxDepth = ${settings.maxDepth};
      let mustOpen = ${layer.marked};
      let node = ${tree.last};
      let top, position, items;
      ${readInnermostLevel}`,
    // First it opens the node that was delivered last, then leaves the arrays that are used up, and takes the next.
    perElement: `
      const children = mustOpen && top < maxDepth ? childrenOf(node) : undefined;
      mustOpen = true;
      if (${isPlainArrayCode(use, "children")} && top < ${guard.safeDepth}) {
        if (children.length > 0) {
          positions[top] = position;
          levels[++top] = items = children;
          position = 0;
          ${tree.top} = top;
        }
      } else if (children !== undefined && children !== null) {
        positions[top] = position;
        ${tree.enter}(children);
        ${readInnermostLevel}
      }
      if (${tree.isClosed}) break;
      while (position >= items.length && items !== ${use(NO_ITEMS)} && top > 0) {
        ${tree.top} = top - 1;
        ${readInnermostLevel}
      }
      if (position < items.length) {
        node = items[position++];
      } else {
        positions[top] = position;
        node = ${tree.pull}();
        if (${use(isGap)}(node)) break;
        ${readInnermostLevel}
      }
      value = node;`,
    save: "",
  };
}
