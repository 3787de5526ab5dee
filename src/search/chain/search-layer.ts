import { END, type Gap, isGap, isNone, NONE } from "../../core/gap";
import { type Layer, SourceLayer } from "../../core/layer";
import { customStep } from "./custom-step";
import { Match, type SearchStep } from "./match";
import { Solver } from "./solver";
import { BufferedSource } from "../../sources/buffered-source";

/** The elements that a chain search finds. Steps may be added, or all dropped, at any point of the iteration. */
export class SearchLayer<T> extends SourceLayer<T> {
  readonly input: BufferedSource<T>;
  /** The solution behind the element pulled last. */
  solution: Match<T> | undefined = undefined;
  /** Without steps a search is a plain iteration, which a step that changes nothing gives. */
  private plain = true;
  private solver: Solver<T> | undefined;
  /** Changes wait for the next pull, so that making them reads nothing. */
  private readonly changes: (() => void)[] = [];
  /** A solution that was found, but not consumed, before a change. */
  private current: Match<T> | undefined = undefined;

  constructor(source: Layer<T>) {
    super();
    this.input = new BufferedSource(source);
    this.restart(new Match(0, 1, [], undefined));
  }

  override get label(): string {
    return "chainSearch";
  }

  pull(): T | Gap {
    if (this.changes.length > 0) for (const change of this.changes.splice(0)) change();
    const solution = this.nextSolution();
    this.solution = solution;
    if (!solution) this.solver = undefined;
    return solution ? this.input.items[solution.position] : END;
  }

  private nextSolution(): Match<T> | undefined {
    const { current } = this;
    this.current = undefined;
    const solution = current ?? this.solver?.pull();
    return isGap(solution) ? undefined : solution;
  }

  /** `makeStep` is told whether its step is the first. */
  addStep(makeStep: (isFirst: boolean) => SearchStep<T>): void {
    this.change(() => {
      const { solver, current, solution } = this;
      this.current = undefined;
      if (!solver) return;
      if (this.plain) {
        const from = current ?? (solution && after(solution)) ?? solver.furthest;
        this.solver = new Solver(originAt(from), [makeStep(true)]);
        this.plain = false;
      } else {
        solver.steps.push(makeStep(false));
        if (current) solver.extendLast();
      }
    });
  }

  /** `delivered` says that the current match has been handed out, so the iteration goes on after it. */
  dropSteps(delivered: boolean): void {
    this.change(() => {
      const from = delivered ? this.solution && after(this.solution) : this.nextSolution();
      this.restart(from && originAt(from));
    });
  }

  private restart(origin: Match<T> | undefined): void {
    this.solver = origin && new Solver(origin, [customStep(this.input, () => {})]);
    this.solution = undefined;
    this.plain = true;
  }

  private change(change: () => void): void {
    if (!isNone(this.held)) this.current = this.solution;
    this.held = NONE;
    this.changes.push(change);
  }

  protected override release(): void {
    this.solver = undefined;
    this.input.close();
  }
}

function originAt<T>({ position, direction }: Match<T>): Match<T> {
  return new Match(position, direction, [], undefined);
}

function after<T>({ position, direction }: Match<T>): Match<T> {
  return new Match(position + direction, direction, [], undefined);
}
