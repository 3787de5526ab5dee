import { isPlainArrayCode } from "../fusion/source-templates";
import type { SourceTemplate, Use } from "../fusion/template";
import { type ChildReader, LEVEL_END } from "./child-reader";
import { Flag, Node } from "./visit";
import type { Walk as AnyOrder } from "./walk-layer";

// `DepthFirst.pull()` once more, for `"pre"` and `"post"` without key, signal or maxSteps. The loop keeps the
// reader's place in variables, and works on its stack while the levels are arrays. All else is left to the reader.

type Walk = AnyOrder<unknown> & { readonly entered: AnyNode | undefined };
type Reader = ChildReader<unknown>;
type AnyNode = Node<unknown>;

const isSkipped = (node: AnyNode): boolean => node.is(Flag.Skipped);
const depthOf = (node: AnyNode): number => node.depth;

function pullAt(reader: Reader, parent: AnyNode | undefined, index: number): unknown {
  reader.parent = parent;
  reader.index = index;
  const child = reader.pull();
  return child instanceof Node ? child : undefined;
}

function checkDepth({ guard }: Reader, depth: number): number {
  guard.checkDepth(depth);
  return guard.safeDepth;
}

function setup(use: Use, source: string): string {
  return `
    const reader = ${use((walk: Walk) => walk.reader)}(${source});
    const waiting = ${use((reader: Reader) => reader.waiting)}(reader);
    const childrenOf = ${use((walk: Walk) => walk.settings.children)}(${source});
    const maxDepth = ${use((walk: Walk) => Math.min(walk.settings.maxDepth, 2 ** 30 - 1))}(${source});
    let safeDepth = 0;
    let parent = ${use((reader: Reader) => reader.parent)}(reader);
    let index = ${use((reader: Reader) => reader.index)}(reader);
    let depth = parent === undefined ? 0 : ${use(depthOf)}(parent) + 1;
    let node = ${use((walk: Walk) => walk.entered)}(${source});`;
}

/** If `node` has children, it becomes the `parent`. */
function opening(use: Use): string {
  return `
    if (depth < maxDepth && !${use(isSkipped)}(node)) {
      const children = childrenOf(${use((node: AnyNode) => node.value)}(node), node);
      const isArray = ${isPlainArrayCode(use, "children")};
      if (isArray ? children.length > 0 : children !== undefined && children !== null) {
        if (isArray) {
          waiting.push(${use(LEVEL_END)});
          for (let i = children.length - 1; i >= 0; i--) waiting.push(children[i]);
        } else {
          ${use((reader: Reader, node: AnyNode, children: unknown) => reader.enter(node, children, 0))}(reader, node, children);
        }
        parent = node;
        index = 0;
        depth++;
      }
      if (${use((reader: Reader) => reader.isClosed)}(reader)) break;
    }`;
}

/** Makes `node` the next child of `parent`, or `undefined` if there is none. */
function advancing(use: Use): string {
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
    if (depth > safeDepth && node !== undefined) safeDepth = ${use(checkDepth)}(reader, depth);`;
}

/** Goes on after `parent`. */
function climbing(use: Use): string {
  return `
    if (parent === undefined) break;
    index = ${use((node: AnyNode) => node.index)}(parent) + 1;
    parent = ${use((node: AnyNode) => node.parent)}(parent);
    depth--;`;
}

const setLastDepth = (walk: Walk, depth: number): number => (walk.lastDepth = depth);

export function preOrderTemplate(use: Use, source: string): SourceTemplate {
  return {
    setup: setup(use, source),
    perElement: `
      if (node !== undefined) {
        ${opening(use)}
      }
      ${advancing(use)}
      if (node === undefined) {
        ${climbing(use)}
        continue;
      }
      ${use(setLastDepth)}(${source}, depth);
      value = node;`,
    save: "",
  };
}

export function postOrderTemplate(use: Use, source: string): SourceTemplate {
  return {
    setup: setup(use, source),
    perElement: `
      ${advancing(use)}
      if (node === undefined) {
        node = parent;
        ${climbing(use)}
      } else {
        ${opening(use)}
        if (parent === node) continue;
      }
      ${use(setLastDepth)}(${source}, depth);
      value = ${use((node: AnyNode) => node.mark(Flag.Leaving))}(node);`,
    save: "",
  };
}
