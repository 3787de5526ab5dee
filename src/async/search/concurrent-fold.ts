import { END, type Gap, isGap, WAIT } from "../../core/gap";
import { SourceLayer } from "../../core/layer";
import { allButWidest } from "../../core/runaway-guard";
import { ChildReader } from "../../search/child-reader";
import { cycleError } from "../../search/cycles";
import type { Combine } from "../../search/fold";
import { keyReader } from "../../search/key-reader";
import { KeyTable } from "../../search/key-table";
import { Flag, Node } from "../../search/visit";
import type { WalkSettings } from "../../search/walk-options";
import { Concurrent } from "../concurrency/concurrent";
import type { ConcurrencySettings } from "../concurrency/options";
import type { Task } from "../concurrency/task";
import { asyncDialect } from "../layers/dialect";
import { Jobs, openChildren, type ChildBatch } from "./opening";

/** A longer way up is not climbed for each edge. Such a cycle shows when nothing else is left to do. */
const MOST_CLIMBED = 1000;

/** A `FoldNode` takes the memory of about so many children that wait in a walk. */
const NODE_WEIGHT = 3;

interface ChildPosition<T> {
  readonly parent: Node<T> | undefined;
  readonly index: number;
}

/** A node on its way to a result. It is a job twice: to be opened, and when its children are done, to be combined. */
class FoldNode<T, R> extends Node<T> {
  key: unknown = undefined;
  /** Those of its children, with holes for the ones that are still to come. */
  results: (R | undefined)[] | undefined = undefined;
  /** With a key: the positions that wait for its result, besides that in its parent. */
  sharers: ChildPosition<T>[] | undefined = undefined;
  /** The children without a result, and one more until all children are known. */
  missing = 1;
  isDone = false;
  result: R | undefined = undefined;
}

/** Folds a tree with several calls of `children` and `combine` under way, and delivers the result for the root. */
export class ConcurrentFold<T, R> extends SourceLayer<R> {
  private readonly root: FoldNode<T, R>;
  /** Last in, first out, so that branches are finished before others are begun. */
  private readonly jobs: FoldNode<T, R>[] = [];
  /** Children that have been read, and whose keys are still to be asked for. */
  private batch: ChildBatch<T> | undefined;
  private position = 0;
  private readonly newcomers: FoldNode<T, R>[] = [];
  /** For each depth, the weight of the branches whose parents are still to be combined. */
  private readonly heldAt = [NODE_WEIGHT];
  private readonly byKey: KeyTable<FoldNode<T, R>>;
  private readonly keyed: FoldNode<T, R>[] = [];
  private readonly keyOf: ((value: T) => unknown) | undefined;
  private readonly reader: ChildReader<T>;
  private readonly pool: Concurrent<FoldNode<T, R>, ChildBatch<T> | FoldNode<T, R>>;
  private hasStarted = false;

  constructor(
    root: T,
    private readonly settings: WalkSettings<T>,
    private readonly combine: Combine<T, R>,
    concurrency: ConcurrencySettings,
  ) {
    super();
    this.root = new FoldNode(root, 0, undefined, 0);
    this.jobs.push(this.root);
    this.byKey = new KeyTable(settings);
    this.keyOf = keyReader(settings, asyncDialect);
    this.reader = new ChildReader(settings, asyncDialect);
    this.reader.guard.watch(() => allButWidest(this.heldAt));
    const jobs = new Jobs(() => this.jobs.pop());
    this.pool = new Concurrent(settings.method, jobs, (task, node) => this.start(task, node), concurrency);
  }

  private start(task: Task<ChildBatch<T> | FoldNode<T, R>>, node: FoldNode<T, R>): void {
    if (node.missing > 0) return openChildren(this.settings.method, task, node, this.reader.childrenOf(node));
    const { combine } = this;
    const results = (node.results ?? []) as R[];
    node.results = undefined;
    if (results.length > 0) this.heldAt[node.depth + 1] -= NODE_WEIGHT * results.length;
    task.call(
      () => combine(node.value, results, node.mark(Flag.Leaving)),
      undefined,
      0,
      (result) => {
        node.result = result as R;
        task.give(node);
      },
    );
  }

  pull(): R | Gap {
    if (!this.hasStarted && this.admit(this.root) === WAIT) return WAIT;
    this.hasStarted = true;
    while (!this.isClosed && !this.root.isDone) {
      if (this.batch && this.addChildren(this.batch) === WAIT) return WAIT;
      const news = this.pool.pull();
      if (isGap(news)) {
        if (news === WAIT && this.pool.isIdle) throw this.cycle();
        return news;
      }
      if (news instanceof FoldNode) this.finish(news);
      else [this.batch, this.position] = [news, 0];
      if (this.root.isDone) return this.root.result as R;
    }
    return END;
  }

  private addChildren({ parent, values, index, isLast }: ChildBatch<T>): typeof WAIT | void {
    const node = parent as FoldNode<T, R>;
    for (; this.position < values.length && !parent.is(Flag.Skipped) && !this.isClosed; this.position++) {
      const met = new FoldNode<T, R>(values[this.position], parent.depth + 1, parent, index + this.position);
      const child = this.admit(met);
      if (child === WAIT) return WAIT;
      (node.results ??= []).push(child.result);
      this.heldAt[met.depth] = (this.heldAt[met.depth] ?? 0) + NODE_WEIGHT;
      if (!child.isDone) node.missing++;
      if (child === met) this.newcomers.push(child);
      else if (!child.isDone) (child.sharers ??= []).push(met);
    }
    this.batch = undefined;
    while (this.newcomers.length > 0) this.jobs.push(this.newcomers.pop()!);
    if (isLast) this.countDown(node);
  }

  /** The node that stands for this one: an earlier one of its key, or else itself. */
  private admit(node: FoldNode<T, R>): FoldNode<T, R> | typeof WAIT {
    const { keyOf } = this;
    const { method } = this.settings;
    if (keyOf) {
      node.key = keyOf(node.value);
      if (node.key === WAIT) return WAIT;
      const earlier = this.byKey.get(node.key);
      if (earlier && !earlier.isDone) refuseAncestor(method, node, earlier);
      if (earlier) return earlier;
      this.byKey.add(node.key, node);
      this.keyed.push(node);
    }
    this.reader.guard.checkDepth(node.depth);
    return node;
  }

  private finish(node: FoldNode<T, R>): void {
    node.isDone = true;
    for (const { parent, index } of positionsOf(node)) {
      if (!(parent instanceof FoldNode)) continue;
      parent.results![index] = node.result;
      this.countDown(parent);
    }
  }

  private countDown(node: FoldNode<T, R>): void {
    if (--node.missing === 0) this.jobs.push(node);
  }

  /** Nothing is left to do, so each node without a result has a child without one. That way leads round a cycle. */
  private cycle(): Error {
    const waitsFor = new Map<Node<T> | undefined, FoldNode<T, R>>();
    for (const child of this.keyed)
      if (!child.isDone) for (const { parent } of positionsOf(child)) waitsFor.set(parent, child);
    const path = new Set<FoldNode<T, R>>();
    let node = this.root;
    for (; !path.has(node); node = waitsFor.get(node)!) path.add(node);
    const all = [...path];
    const members = all.slice(all.indexOf(node));
    return cycleThrough(this.settings.method, members);
  }

  protected override release(): void {
    this.pool.close();
  }
}

function positionsOf<T, R>(node: FoldNode<T, R>): ChildPosition<T>[] {
  return [node, ...(node.sharers ?? [])];
}

function refuseAncestor<T, R>(method: string, met: FoldNode<T, R>, earlier: FoldNode<T, R>): void {
  if (met.depth - earlier.depth > MOST_CLIMBED) return;
  const path: FoldNode<T, R>[] = [];
  for (let above = met.parent; above && above.depth >= earlier.depth; above = above.parent)
    path.push(above as FoldNode<T, R>);
  if (path.at(-1) === earlier) throw cycleThrough(method, path.reverse());
}

function cycleThrough<T, R>(method: string, members: readonly FoldNode<T, R>[]): Error {
  return cycleError(
    method,
    members.map(({ value }) => value),
    members.map(({ key }) => key),
  );
}
