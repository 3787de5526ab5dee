import { foldTree } from "iter-explorer";
import { TreeRecord } from "./record";

/** The records that stand for one place, the lower layer first. */
type Stack = readonly [TreeRecord, ...TreeRecord[]];

/**
 * Lays `over` on `under`. Its attributes win, children with one ID are layered in turn, and new children come last.
 * A record of another type hides the one below it.
 */
export function overlay(under: TreeRecord, over: TreeRecord): TreeRecord {
  return foldTree<Stack, TreeRecord>(layOn([under], over), childStacks, (stack, children) => {
    if (stack.length === 1) return stack[0];
    const attributes = stack.flatMap((record) => [...record.attributes]);
    return new TreeRecord(stack[0].id, stack[0].type, attributes, children);
  });
}

function layOn(stack: Stack | undefined, record: TreeRecord): Stack {
  return stack?.[0].type === record.type ? [...stack, record] : [record];
}

function childStacks(stack: Stack): Iterable<Stack> & object {
  const stacks = new Map<string, Stack>();
  for (const child of stack.length === 1 ? [] : stack.flatMap(({ children }) => children)) {
    stacks.set(child.id, layOn(stacks.get(child.id), child));
  }
  return stacks.values();
}
