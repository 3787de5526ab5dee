import type { NameTree } from "./resolve";

export interface Widget {
  readonly name: string;
  readonly children: readonly Widget[];
}

export function widget(name: string, ...children: Widget[]): Widget {
  return { name, children };
}

/** A state core written out in full, as a GUI toolkit would offer it without giving its widgets away. */
export class WidgetCursor implements NameTree {
  /** For each open level, the widgets still to come, the next one last. No level is empty. */
  private readonly levels: Widget[][] = [];

  constructor(windows: readonly Widget[]) {
    this.open(windows);
  }

  checkPoint(): boolean {
    return this.levels.length > 0;
  }

  yield(): string {
    return this.levels.at(-1)!.at(-1)!.name;
  }

  depth(): number {
    return this.levels.length - 1;
  }

  iterNext(): void {
    this.levels.at(-1)!.pop();
    // A parent stays on its level until its children are used up.
    while (this.levels.at(-1)?.length === 0) {
      this.levels.pop();
      this.levels.at(-1)?.pop();
    }
  }

  expandChildren(): void {
    if (!this.open(this.levels.at(-1)!.at(-1)!.children)) this.iterNext();
  }

  private open(widgets: readonly Widget[]): boolean {
    if (widgets.length > 0) this.levels.push([...widgets].reverse());
    return widgets.length > 0;
  }
}
