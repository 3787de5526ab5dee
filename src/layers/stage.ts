import { type END, isGap, isNone, NONE } from "../core/gap";

export type Callback<T, R> = (value: T, index: number) => R;

/** What becomes of an element: a value to pass on, `NONE` to pass nothing, or `END` to stop before it. */
export type Verdict<T> = T | typeof NONE | typeof END;

/**
 * What a simple operator means, written once for sync, compiled and async pipelines. The user's callback (`ask`) is
 * kept apart from what is done with its answer (`decide`), so that an async pipeline can await in between.
 */
export interface Operator<S, T, A = never> {
  readonly name: string;
  readonly ask?: Callback<S, unknown> | undefined;
  /** Without `ask`, the answer is the element's index. */
  readonly decide: (value: S, answer: A) => Verdict<T>;
  /** Only on operators that buffer, which do not pass expansion through: what is left when the source ends. */
  readonly flush?: () => T | typeof NONE;
  /** It finds the end of a group by reading the first element of the next. */
  readonly looksAhead?: boolean;
}

/** The commonest operators need no `decide`, which saves a closure and a call. Nor do those that end after an element. */
export const enum StageKind {
  Map,
  Filter,
  Take,
  TakeThrough,
  Other,
}

/**
 * One use of an operator that buffers nothing, and how far it is. Stages form a list, in the order of the pipeline.
 * That has elements of all types, where the compiler cannot follow, so the types are dropped here.
 */
export class Stage {
  /** How many elements have come in. */
  index = 0;
  next: Stage | undefined = undefined;

  private constructor(
    /** Stages of one name are of one kind, so that a compiled loop can be found by the names. */
    readonly name: string,
    readonly kind: StageKind,
    readonly ask: Callback<unknown, unknown> | undefined,
    readonly decide: ((value: unknown, answer: unknown) => unknown) | undefined,
    /** Of a `take`. */
    readonly limit: number | undefined,
  ) {}

  static map<S>(fn: Callback<S, unknown>, name = "transform"): Stage {
    return new Stage(name, StageKind.Map, fn as Callback<unknown, unknown>, undefined, undefined);
  }

  static filter<S>(predicate: Callback<S, unknown>): Stage {
    return new Stage(
      "filter",
      StageKind.Filter,
      predicate as Callback<unknown, unknown>,
      undefined,
      undefined,
    );
  }

  static take(count: number): Stage {
    return new Stage("take", StageKind.Take, undefined, undefined, count);
  }

  static takeThrough<S>(predicate: Callback<S, unknown>): Stage {
    return new Stage("takeThrough", StageKind.TakeThrough, predicate as Stage["ask"], undefined, undefined);
  }

  static of<S, T, A>({ name, ask, decide }: Operator<S, T, A>): Stage {
    return new Stage(name, StageKind.Other, ask as Stage["ask"], decide as Stage["decide"], undefined);
  }

  /** It cannot drop an element, so whether there is one can be told without running it. */
  get keepsAll(): boolean {
    return this.kind === StageKind.Map || this.kind === StageKind.Take;
  }
}

/** Takes an element through the stages from `first` up to `end`. Tells `owner` if one of them wants no more. */
export function runStages(
  element: unknown,
  first: Stage | undefined,
  end: Stage | undefined,
  owner: { isFull: boolean },
): Verdict<unknown> {
  let value = element;
  for (let stage = first!; stage !== end; stage = stage.next!) {
    const { kind, ask } = stage;
    const index = stage.index++;
    if (kind === StageKind.Map) {
      value = ask!(value, index);
    } else if (kind === StageKind.Filter) {
      if (!ask!(value, index)) return NONE;
    } else if (kind === StageKind.Other) {
      const { decide } = stage;
      value = decide!(value, ask === undefined ? index : ask(value, index));
      if (isNone(value) || isGap(value)) break;
    } else if (kind === StageKind.Take ? index + 1 === stage.limit : ask!(value, index)) {
      owner.isFull = true;
    }
  }
  return value;
}

/** Does every element get through the stages from `first` on, as long as they want more? */
export function keepAll(first: Stage | undefined): boolean {
  for (let stage = first; stage; stage = stage.next) if (!stage.keepsAll) return false;
  return true;
}

/** Such as `filter → take`. */
export function namesOf(first: Stage): string {
  const names: string[] = [];
  for (let stage: Stage | undefined = first; stage; stage = stage.next)
    if (stage.name) names.push(stage.name);
  return names.join(" → ");
}
