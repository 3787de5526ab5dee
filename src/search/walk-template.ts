import { isPlainArrayCode } from "../fusion/basic-templates";
import { fieldsOf, type SourceTemplate, type Use } from "../fusion/template";
import { type ChildReader, LEVEL_END } from "./child-reader";
import { Flag, Node } from "./visit";
import type { Walk as AnyOrder } from "./walk-layer";

// `DepthFirst.pull()` once more, for `"pre"` and `"post"` without key, signal or maxSteps. The loop keeps the
// reader's place in variables, and works on its stack while the levels are arrays. All else is left to the reader.

type Walk = AnyOrder<unknown> & { readonly entered: AnyNode | undefined };
type Reader = ChildReader<unknown>;
type AnyNode = Node<unknown>;

function pullAt(reader: Reader, parent: AnyNode | undefined, index: number): unknown {
  reader.parent = parent;
  reader.index = index;
  const child = reader.pull();
  return child instanceof Node ? child : undefined;
}

function isSkipped(node: AnyNode): boolean {
  return node.is(Flag.Skipped);
}

function setup(source: string): string {
  const walk = fieldsOf<Walk>(source);
  const settings = fieldsOf<Walk["settings"]>(walk.settings);
  const reader = fieldsOf<Reader>("reader");
  return `
    const reader = ${walk.reader};
    const waiting = ${reader.waiting};
    const childrenOf = ${settings.children};
    const maxDepth = Math.min(${settings.maxDepth}, 2 ** 30 - 1);
    let safeDepth = 0;
    let parent = ${reader.parent};
    let index = ${reader.index};
    let depth = parent === undefined ? 0 : ${fieldsOf<AnyNode>("parent").depth} + 1;
    let node = ${walk.entered};`;
}

/** If `node` has children, it becomes the `parent`. */
function opening(use: Use): string {
  const reader = fieldsOf<Reader>("reader");
  return `
    if (depth < maxDepth && !${use(isSkipped)}(node)) {
      const children = childrenOf(${fieldsOf<AnyNode>("node").value}, node);
      const isArray = ${isPlainArrayCode(use, "children")};
      if (isArray ? children.length > 0 : children !== undefined && children !== null) {
        if (isArray) {
          waiting.push(${use(LEVEL_END)});
          for (let i = children.length - 1; i >= 0; i--) waiting.push(children[i]);
        } else {
          ${reader.enter}(node, children, 0);
        }
        parent = node;
        index = 0;
        depth++;
      }
      if (${reader.isClosed}) break;
    }`;
}

/** Makes `node` the next child of `parent`, or `undefined` if there is none. */
function advancing(use: Use): string {
  const guard = fieldsOf<Reader["guard"]>(fieldsOf<Reader>("reader").guard);
  return `
    if (waiting.length === 0) break;
    const next = waiting.pop();
    if (typeof next !== "symbol" && (parent === undefined || !${use(isSkipped)}(parent))) {
      node = new ${use(Node)}(next, depth, parent, index++);
    } else if (next === ${use(LEVEL_END)}) {
      node = undefined;
    } else {
      waiting.push(next);
      node = ${use(pullAt)}(reader, parent, index++);
    }
    if (depth > safeDepth && node !== undefined) {
      ${guard.checkDepth}(depth);
      safeDepth = ${guard.safeDepth};
    }`;
}

/** Goes on after `parent`. */
function climbing(): string {
  const parent = fieldsOf<AnyNode>("parent");
  return `
    if (parent === undefined) break;
    index = ${parent.index} + 1;
    parent = ${parent.parent};
    depth--;`;
}

export function preOrderTemplate(use: Use, source: string): SourceTemplate {
  return {
    setup: setup(source),
    perElement: `
      if (node !== undefined) {
        ${opening(use)}
      }
      ${advancing(use)}
      if (node === undefined) {
        ${climbing()}
        continue;
      }
      ${fieldsOf<Walk>(source).lastDepth} = depth;
      value = node;`,
    save: "",
  };
}

export function postOrderTemplate(use: Use, source: string): SourceTemplate {
  return {
    setup: setup(source),
    perElement: `
      ${advancing(use)}
      if (node === undefined) {
        node = parent;
        ${climbing()}
      } else {
        ${opening(use)}
        if (parent === node) continue;
      }
      ${fieldsOf<Walk>(source).lastDepth} = depth;
      value = ${fieldsOf<AnyNode>("node").mark}(${Flag.Leaving});`,
    save: "",
  };
}
