import { type Gap, isGap } from "../core/gap";
import { SourceLayer } from "../core/layer";
import { syncDialect } from "../layers/dialect";
import { DepthFirst } from "./depth-first";
import { KeyTable } from "./key-table";
import type { WalkSettings } from "./walk-options";

/** The place of a node that has its component. No other is as high. */
const ASSIGNED = 2 ** 30 - 1;

/** Tarjan's algorithm, on a walk in `"post"` order. */
export class Components<T> extends SourceLayer<T[]> {
  private readonly walk: DepthFirst<T>;
  /** The nodes without a component, and their keys. */
  private readonly unassigned: T[] = [];
  private readonly keys: unknown[] = [];
  /** For each key, its place among those. */
  private readonly places: KeyTable<number>;
  /** For the node that was entered last at each depth: its place, and the lowest that can be reached from it. */
  private readonly ownPlaces: number[] = [];
  private readonly lowest: number[] = [];

  constructor(roots: unknown, settings: WalkSettings<T>) {
    super();
    this.places = new KeyTable(settings);
    this.walk = new DepthFirst(roots, settings, syncDialect, (value, key, edge) =>
      this.enter(value, key, edge.depth) ? edge.visit(value) : undefined,
    );
  }

  override get label(): string {
    return this.walk.label;
  }

  private enter(value: T, key: unknown, depth: number): boolean {
    const known = this.places.get(key);
    if (known !== undefined) {
      this.reach(depth - 1, known);
      return false;
    }
    const place = this.unassigned.push(value) - 1;
    this.keys.push(key);
    this.places.add(key, place);
    this.ownPlaces[depth] = this.lowest[depth] = place;
    return true;
  }

  private reach(depth: number, place: number): void {
    if (depth >= 0 && place < this.lowest[depth]) this.lowest[depth] = place;
  }

  pull(): T[] | Gap {
    for (;;) {
      const node = this.walk.pull();
      if (isGap(node)) return node;
      const lowest = this.lowest[node.depth];
      if (lowest === this.ownPlaces[node.depth]) return this.takeFrom(lowest);
      this.reach(node.depth - 1, lowest);
    }
  }

  private takeFrom(place: number): T[] {
    while (this.keys.length > place) this.places.replace(this.keys.pop(), ASSIGNED);
    return this.unassigned.splice(place);
  }

  protected override release(): void {
    this.walk.close();
  }
}
