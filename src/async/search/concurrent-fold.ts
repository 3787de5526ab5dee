import { END, type Gap, isGap, WAIT } from "../../core/gap";
import { setKey } from "../../core/keys";
import { SourceLayer } from "../../core/layer";
import { allButWidest } from "../../core/runaway-guard";
import { ChildReader } from "../../search/child-reader";
import { cycleError } from "../../search/cycles";
import type { Combine } from "../../search/fold";
import { keyReader } from "../../search/key-reader";
import { Flag, Node } from "../../search/visit";
import type { WalkSettings } from "../../search/walk-options";
import { Concurrent } from "../concurrency/concurrent";
import type { ConcurrencySettings } from "../concurrency/options";
import type { Task } from "../concurrency/task";
import { asyncDialect } from "../layers/dialect";
import { Jobs, openChildren, type Portion } from "./opening";

/** A longer way up is not climbed for each edge. Such a cycle shows when nothing else is left to do. */
const MOST_CLIMBED = 1000;

/** A branch takes the memory of about so many children that wait in a walk. */
const BRANCH_WEIGHT = 3;

interface Place<T> {
  readonly parent: Node<T> | undefined;
  readonly index: number;
}

/** A node on its way to a result. It is a job twice: to be opened, and when its children are done, to be combined. */
class Branch<T, R> extends Node<T> {
  key: unknown = undefined;
  /** Those of its children, with holes for the ones that are still to come. */
  results: (R | undefined)[] | undefined = undefined;
  /** With a key: the places that wait for its result, besides that in its parent. */
  sharers: Place<T>[] | undefined = undefined;
  /** The children without a result, and one more until all children are known. */
  missing = 1;
  isDone = false;
  result: R | undefined = undefined;
}

/** Folds a tree with several calls of `children` and `combine` under way, and delivers the result for the root. */
export class ConcurrentFold<T, R> extends SourceLayer<R> {
  private readonly root: Branch<T, R>;
  /** Last in, first out, so that branches are finished before others are begun. */
  private readonly jobs: Branch<T, R>[] = [];
  /** Children that have been read, and whose keys are still to be asked for. */
  private portion: Portion<T> | undefined;
  private position = 0;
  private readonly newcomers: Branch<T, R>[] = [];
  /** For each depth, the weight of the branches whose parents are still to be combined. */
  private readonly heldAt = [BRANCH_WEIGHT];
  private readonly byKey = new Map<unknown, Branch<T, R>>();
  private readonly keyOf: ((value: T) => unknown) | undefined;
  private readonly reader: ChildReader<T>;
  private readonly pool: Concurrent<Branch<T, R>, Portion<T> | Branch<T, R>>;
  private hasStarted = false;

  constructor(
    root: T,
    private readonly settings: WalkSettings<T>,
    private readonly combine: Combine<T, R>,
    concurrency: ConcurrencySettings,
  ) {
    super();
    this.root = new Branch(root, 0, undefined, 0);
    this.jobs.push(this.root);
    this.keyOf = keyReader(settings, asyncDialect);
    this.reader = new ChildReader(settings, asyncDialect);
    this.reader.guard.watch(() => allButWidest(this.heldAt));
    const jobs = new Jobs(() => this.jobs.pop());
    this.pool = new Concurrent(
      settings.method,
      jobs,
      (task, branch) => this.start(task, branch),
      concurrency,
    );
  }

  private start(task: Task<Portion<T> | Branch<T, R>>, branch: Branch<T, R>): void {
    if (branch.missing > 0)
      return openChildren(this.settings.method, task, branch, this.reader.childrenOf(branch));
    const { combine } = this;
    const results = (branch.results ?? []) as R[];
    branch.results = undefined;
    if (results.length > 0) this.heldAt[branch.depth + 1] -= BRANCH_WEIGHT * results.length;
    task.call(
      () => combine(branch.value, results, branch.mark(Flag.Leaving)),
      undefined,
      0,
      (result) => {
        branch.result = result as R;
        task.give(branch);
      },
    );
  }

  pull(): R | Gap {
    if (!this.hasStarted && this.admit(this.root) === WAIT) return WAIT;
    this.hasStarted = true;
    while (!this.isClosed && !this.root.isDone) {
      if (this.portion && this.addChildren(this.portion) === WAIT) return WAIT;
      const news = this.pool.pull();
      if (isGap(news)) {
        if (news === WAIT && this.pool.isIdle) throw this.cycle();
        return news;
      }
      if (news instanceof Branch) this.finish(news);
      else [this.portion, this.position] = [news, 0];
      if (this.root.isDone) return this.root.result as R;
    }
    return END;
  }

  private addChildren({ parent, values, index, isLast }: Portion<T>): typeof WAIT | void {
    const branch = parent as Branch<T, R>;
    for (; this.position < values.length && !parent.is(Flag.Skipped) && !this.isClosed; this.position++) {
      const met = new Branch<T, R>(values[this.position], parent.depth + 1, parent, index + this.position);
      const child = this.admit(met);
      if (child === WAIT) return WAIT;
      (branch.results ??= []).push(child.result);
      this.heldAt[met.depth] = (this.heldAt[met.depth] ?? 0) + BRANCH_WEIGHT;
      if (!child.isDone) branch.missing++;
      if (child === met) this.newcomers.push(child);
      else if (!child.isDone) (child.sharers ??= []).push(met);
    }
    this.portion = undefined;
    while (this.newcomers.length > 0) this.jobs.push(this.newcomers.pop()!);
    if (isLast) this.countDown(branch);
  }

  /** The branch that stands for this node: an earlier one of its key, or else itself. */
  private admit(branch: Branch<T, R>): Branch<T, R> | typeof WAIT {
    const { keyOf } = this;
    const { method } = this.settings;
    if (keyOf) {
      branch.key = keyOf(branch.value);
      if (branch.key === WAIT) return WAIT;
      const earlier = this.byKey.get(branch.key);
      if (earlier && !earlier.isDone) refuseAncestor(method, branch, earlier);
      if (earlier) return earlier;
      setKey(method, this.byKey, branch.key, branch);
    }
    this.reader.guard.checkDepth(branch.depth);
    return branch;
  }

  private finish(branch: Branch<T, R>): void {
    branch.isDone = true;
    for (const { parent, index } of placesOf(branch)) {
      if (!(parent instanceof Branch)) continue;
      parent.results![index] = branch.result;
      this.countDown(parent);
    }
  }

  private countDown(branch: Branch<T, R>): void {
    if (--branch.missing === 0) this.jobs.push(branch);
  }

  /** Nothing is left to do, so each branch without a result has a child without one. That way leads round a cycle. */
  private cycle(): Error {
    const waitsFor = new Map<Node<T> | undefined, Branch<T, R>>();
    for (const child of this.byKey.values())
      if (!child.isDone) for (const { parent } of placesOf(child)) waitsFor.set(parent, child);
    const path = new Set<Branch<T, R>>();
    let branch = this.root;
    for (; !path.has(branch); branch = waitsFor.get(branch)!) path.add(branch);
    const all = [...path];
    const members = all.slice(all.indexOf(branch));
    return cycleThrough(this.settings.method, members);
  }

  protected override release(): void {
    this.pool.close();
  }
}

function placesOf<T, R>(branch: Branch<T, R>): Place<T>[] {
  return [branch, ...(branch.sharers ?? [])];
}

function refuseAncestor<T, R>(method: string, met: Branch<T, R>, earlier: Branch<T, R>): void {
  if (met.depth - earlier.depth > MOST_CLIMBED) return;
  const path: Branch<T, R>[] = [];
  for (let above = met.parent; above && above.depth >= earlier.depth; above = above.parent)
    path.push(above as Branch<T, R>);
  if (path.at(-1) === earlier) throw cycleThrough(method, path.reverse());
}

function cycleThrough<T, R>(method: string, members: readonly Branch<T, R>[]): Error {
  return cycleError(
    method,
    members.map(({ value }) => value),
    members.map(({ key }) => key),
  );
}
