import { createHash } from "node:crypto";
import { explore } from "iter-explorer";
import { parseNodeSpec } from "../spec-parser/node-spec";
import { type Kind, type Operation, OPERATIONS } from "./operations";
import { type Curve, type Parameter, toCurve } from "./parameter";

/** A processing node, frozen. With all that it reads, it is a network. */
export interface Node {
  readonly name: string;
  readonly operation: Operation;
  readonly parameter: Curve;
  readonly inputs: readonly Node[];
  /** The type of its output port. */
  readonly output: string;
  /** A hash of all that its frames depend on, so nodes with equal keys can share them. */
  readonly key: string;
}

/** Wires nodes from the sources downstream. Each step gives a new builder, so one can feed several. */
export class Builder {
  private constructor(private readonly node: Node) {}

  static source(spec: string, parameter: Parameter): Builder {
    return new Builder(wire("source", spec, parameter, []));
  }

  filter(spec: string, parameter: Parameter): Builder {
    return new Builder(wire("filter", spec, parameter, [this.node]));
  }

  mix(spec: string, parameter: Parameter, ...others: Builder[]): Builder {
    return new Builder(wire("mix", spec, parameter, [this.node, ...others.map(({ node }) => node)]));
  }

  build(): Node {
    return this.node;
  }
}

function wire(kind: Kind, text: string, given: Parameter, inputs: Node[]): Node {
  const spec = parseNodeSpec(text);
  const operation = OPERATIONS.get(spec.name);
  if (operation?.kind !== kind) throw new RangeError(`${text}: there is no ${kind} called ${spec.name}`);
  const [output, ...others] = spec.outputs;
  if (!output || others.length > 0) throw new TypeError(`${text}: a node has exactly one output port`);
  if (spec.inputs.length !== inputs.length) {
    throw new TypeError(`${text}: has ${spec.inputs.length} input ports, but got ${inputs.length} inputs`);
  }
  for (const [port, input] of inputs.entries()) {
    if (input.output === spec.inputs[port]) continue;
    throw new TypeError(
      `${text}: port ${port + 1} takes ${spec.inputs[port]}, but ${input.name} gives ${input.output}`,
    );
  }

  const parameter = toCurve(given);
  const key = createHash("sha256")
    .update(JSON.stringify([spec, parameter, inputs.map((input) => input.key)]))
    .digest("hex");
  return Object.freeze({ name: spec.name, operation, parameter, inputs: Object.freeze(inputs), output, key });
}

/** Since `unique` comes before `expandAll`, it prunes: a shared branch is entered once. */
export function sourcesOf(node: Node): Node[] {
  return explore([node])
    .expand(({ inputs }) => inputs)
    .unique(({ key }) => key)
    .expandAll()
    .filter(({ operation }) => operation.kind === "source")
    .toArray();
}

/** Such as `noise:3fa2c1d0`. */
export function labelOf({ name, key }: Node): string {
  return `${name}:${key.slice(0, 8)}`;
}
