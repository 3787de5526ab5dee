import { explore, type Explorer, iterate, zip } from "iter-explorer";
import { FRAME_SIZE, type Samples } from "./frame";

export type Kind = "source" | "filter" | "mix";

export interface Operation {
  readonly kind: Kind;
  /** The milliseconds that a plan allows for one frame. */
  readonly cost: number;
  samples(inputs: Samples[], parameter: number, frame: number): Explorer<number>;
}

/** Pseudo-random bytes, the same for the same seed and frame. */
function noise(_: Samples[], seed: number, frame: number): Explorer<number> {
  return iterate(Math.imul(seed, 65_599) + frame, (state) => Math.imul(state, 1_664_525) + 1_013_904_223)
    .drop(2)
    .take(FRAME_SIZE)
    .map((state) => state >>> 24);
}

function gain([input]: Samples[], level: number): Explorer<number> {
  return explore(input!).map((sample) => sample * level);
}

/** From the first input alone at 0 to the mean of all at 1. */
function blend(inputs: Samples[], amount: number): Explorer<number> {
  return zip(...inputs).map((column) => {
    const mean = explore(column).sum() / column.length;
    return column[0]! * (1 - amount) + mean * amount;
  });
}

export const OPERATIONS: ReadonlyMap<string, Operation> = new Map<string, Operation>([
  ["noise", Object.freeze({ kind: "source", cost: 8, samples: noise })],
  ["gain", Object.freeze({ kind: "filter", cost: 1, samples: gain })],
  ["mix", Object.freeze({ kind: "mix", cost: 4, samples: blend })],
]);
