import { type Gap, isGap } from "../core/gap";
import { SourceLayer } from "../core/layer";
import { syncDialect } from "../layers/dialect";
import { DepthFirst } from "./depth-first";
import { KeyTable } from "./key-table";
import type { WalkSettings } from "./walk-options";

interface Member<T> {
  readonly value: T;
  /** Its place among the members without a component, or `Infinity` once it has one. */
  place: number;
  /** The lowest such place that can be reached from it. */
  lowest: number;
}

/** Tarjan's algorithm, on a walk in `"post"` order. */
export class Components<T> extends SourceLayer<T[]> {
  private readonly walk: DepthFirst<T>;
  private readonly members: KeyTable<Member<T>>;
  private readonly unassigned: Member<T>[] = [];
  /** The member that was entered last at each depth. */
  private readonly path: Member<T>[] = [];

  constructor(roots: unknown, settings: WalkSettings<T>) {
    super();
    this.members = new KeyTable(settings);
    this.walk = new DepthFirst(roots, settings, syncDialect, (value, key, edge) =>
      this.enter(value, key, edge.depth) ? edge.visit(value) : undefined,
    );
  }

  override get label(): string {
    return this.walk.label;
  }

  private enter(value: T, key: unknown, depth: number): boolean {
    const known = this.members.get(key);
    if (known) {
      this.reach(depth - 1, known.place);
      return false;
    }
    const place = this.unassigned.length;
    const member = { value, place, lowest: place };
    this.members.add(key, member);
    this.unassigned.push(member);
    this.path[depth] = member;
    return true;
  }

  private reach(depth: number, place: number): void {
    if (depth >= 0) this.path[depth].lowest = Math.min(this.path[depth].lowest, place);
  }

  pull(): T[] | Gap {
    for (;;) {
      const node = this.walk.pull();
      if (isGap(node)) return node;
      const { place, lowest } = this.path[node.depth];
      if (lowest === place) return this.takeFrom(place);
      this.reach(node.depth - 1, lowest);
    }
  }

  private takeFrom(place: number): T[] {
    const component = this.unassigned.splice(place);
    for (const member of component) member.place = Infinity;
    return component.map(({ value }) => value);
  }

  protected override release(): void {
    this.walk.close();
  }
}
