import { type Mutable, Mutator } from "./mutator";

// An application's own classes. They know nothing of records; each only says how it can be changed.

const isText = (value: unknown): value is string => typeof value === "string";
const isNumber = (value: unknown): value is number => typeof value === "number";

export class Clip implements Mutable {
  seconds = 0;

  constructor(readonly id: string) {}

  mutator(): Mutator {
    return new Mutator().attribute("seconds", isNumber, (seconds) => (this.seconds = seconds));
  }
}

export class Track implements Mutable {
  title = "";
  readonly clips: Clip[] = [];
  readonly tracks: Track[] = [];

  constructor(
    readonly id: string,
    private readonly redraw: (id: string) => void,
  ) {}

  mutator(): Mutator {
    return new Mutator()
      .attribute("title", isText, (title) => (this.title = title))
      .children({ items: this.clips, create: (id, type) => (type === "clip" ? new Clip(id) : undefined) })
      .children({
        items: this.tracks,
        create: (id, type) => (type === "track" ? new Track(id, this.redraw) : undefined),
      })
      .onChange(() => this.redraw(this.id));
  }
}
