import { type Explorer, topologicalSort } from "iter-explorer";
import { buffers } from "./buffers";
import { checksumOf, type Frame, type Samples } from "./frame";
import { labelOf, type Node } from "./network";
import { valueAt } from "./parameter";
import type { Job, Tick } from "./plan";

/** Runs the jobs of each tick when its frame is asked for. No buffer is held between frames. */
export function render(jobs: Explorer<Job>): Explorer<Frame> {
  return jobs
    .groupAdjacent(({ tick }) => tick)
    .map(([tick, batch]) => {
      const workspace = new Workspace(tick);
      try {
        const { samples, checksum } = batch.map(({ node }) => workspace.pull(node)).at(-1)!;
        return { samples: samples.slice(), checksum };
      } finally {
        workspace.release();
      }
    });
}

/** The frames of one tick, by cache key, and the buffers that hold them. */
class Workspace {
  private readonly provider = buffers.get();
  private readonly frames = new Map<string, Frame>();
  private readonly announced: string[] = [];

  constructor(private readonly tick: Tick) {}

  /** Computes the frame of `output`, and before it whatever it reads that is not there yet. */
  pull(output: Node): Frame {
    const missing = ({ key }: Node) => !this.frames.has(key);
    const order = [
      ...topologicalSort([output].filter(missing), (node) => node.inputs.filter(missing), {
        key: (node) => node.key,
      }),
    ];
    for (const node of order) this.announce(node);
    for (const node of order) this.compute(node);
    return this.frames.get(output.key)!;
  }

  release(): void {
    for (const name of this.announced.splice(0)) this.provider.release(name);
  }

  private announce(node: Node): void {
    this.provider.announce(this.bufferOf(node));
    this.announced.push(this.bufferOf(node));
  }

  private compute(node: Node): void {
    const inputs = node.inputs.map((input) => this.read(input));
    const samples = this.provider.lock(this.bufferOf(node));
    node.operation
      .samples(inputs, valueAt(node.parameter, this.tick.ms), this.tick.frame)
      .forEach((sample, index) => (samples[index] = sample));
    this.frames.set(node.key, { samples, checksum: checksumOf(samples) });
    this.provider.emit(this.bufferOf(node));
  }

  private read(node: Node): Samples {
    const { samples, checksum } = this.frames.get(node.key)!;
    if (checksumOf(samples) === checksum) return samples;
    throw new Error(`buffer ${this.bufferOf(node)} was overwritten after it was emitted`);
  }

  private bufferOf(node: Node): string {
    return `${labelOf(node)}@${this.tick.frame}`;
  }
}
