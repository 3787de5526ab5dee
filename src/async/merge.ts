import { closeAll } from "../core/closing";
import { END, type Gap, WAIT } from "../core/gap";
import { type Layer, SourceLayer } from "../core/layer";
import { Slot } from "./slot";

/** A member that is always ready may pass waiting ones this often before their promises get a turn. */
const PATIENCE = 16;

/** Delivers from whichever member is ready, in rotation. Each has at most one read under way. */
export class Merge<T> extends SourceLayer<T> {
  private turn = 0;
  private passed = 0;
  private readonly pause = new Slot<void>();

  private readonly members: Layer<T>[];

  /** A nested merge gives up its members, so repeating it never deepens the stack. */
  constructor(sources: readonly Layer<T>[]) {
    super();
    const lists = sources.map((source) =>
      source instanceof Merge ? (source as Merge<T>).members : [source],
    );
    this.members = lists.reduce((longest, list) => (list.length > longest.length ? list : longest), []);
    for (const list of lists) if (list !== this.members) for (const member of list) this.members.push(member);
  }

  override get label(): string {
    return "merge";
  }

  pull(): T | Gap {
    const { members, pause } = this;
    if (this.passed >= PATIENCE) {
      this.passed = 0;
      pause.fill(Promise.resolve());
    }
    if (pause.take() === WAIT) return WAIT;
    for (let waiting = 0; waiting < members.length;) {
      this.turn %= members.length;
      const value = members[this.turn].pull();
      if (value === END) {
        members.splice(this.turn, 1);
        continue;
      }
      this.turn++;
      if (value !== WAIT) {
        if (waiting > 0) this.passed++;
        return value;
      }
      waiting++;
    }
    this.passed = 0;
    return members.length > 0 ? WAIT : END;
  }

  protected override release(): void {
    closeAll(this.members);
  }
}
