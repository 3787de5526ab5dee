import { explore, type Explorer, range } from "iter-explorer";
import type { Node } from "./network";

/** The moment at which a frame is due. */
export interface Tick {
  readonly frame: number;
  readonly ms: number;
}

/** The order to have one node's frame ready by `deadline`. */
export interface Job {
  readonly tick: Tick;
  readonly node: Node;
  readonly deadline: number;
}

export function ticks(framesPerSecond: number): Explorer<Tick> {
  return range(Infinity).map((frame) => ({ frame, ms: (frame * 1000) / framesPerSecond }));
}

/** The jobs for each tick, by deadline. That puts prerequisites first, and the job for `output` last. */
export function plan(output: Node, schedule: Explorer<Tick>): Explorer<Job> {
  return schedule.flatMap((tick) => jobsFor({ tick, node: output, deadline: tick.ms }));
}

function jobsFor(delivery: Job): Explorer<Job> {
  // A node that several jobs need is due when the earliest needs it. Any later demand is pruned.
  const earliest = new Map<string, number>();
  return explore([delivery])
    .expand(prerequisites)
    .filter(({ node, deadline }) => deadline < (earliest.get(node.key) ?? Infinity))
    .tap(({ node, deadline }) => earliest.set(node.key, deadline))
    .expandAll()
    .filter((job) => job === delivery || !runsInline(job.node))
    .sortedBy(({ deadline }) => deadline)
    .unique(({ node }) => node.key);
}

function prerequisites({ tick, node, deadline }: Job): Job[] {
  return node.inputs.map((input) => ({ tick, node: input, deadline: deadline - node.operation.cost }));
}

/** A filter is too cheap for a job of its own: the job that needs its frame pulls it. */
function runsInline(node: Node): boolean {
  return node.operation.kind === "filter";
}
