import type { SourceState, Store } from "./store";

/** Tells a log, and those who wait for it, how one of its sources is doing. */
export class LiveSource implements SourceState {
  hasEnded = false;
  mayBeEndless = false;
  ending: string | undefined = undefined;
  failure: { readonly error: unknown } | undefined = undefined;

  constructor(
    private readonly store: Store,
    readonly catchUp?: () => void,
  ) {
    store.current().sources.add(this);
  }

  /** Only the first end or failure counts. */
  end(ending?: string): void {
    if (this.hasEnded) return;
    this.hasEnded = true;
    this.ending = ending;
    this.store.current().notify();
  }

  fail(error: unknown): void {
    if (this.hasEnded) return;
    this.failure = { error };
    this.end(`a source failed (${messageOf(error)})`);
  }

  setMayBeEndless(mayBeEndless: boolean): void {
    this.mayBeEndless = mayBeEndless;
    this.store.current().notify();
  }

  /** The log no longer waits for it, and does not count it as ended either. */
  detach(): void {
    const store = this.store.current();
    store.sources.delete(this);
    store.notify();
  }
}

export function messageOf(error: unknown): string {
  return String((error as Error | undefined)?.message ?? error);
}

/** Says how the sources of a log ended, or gives `undefined` unless it has some and all have. */
export function endingOf({ sources }: Store): string | undefined {
  const all = [...sources];
  if (all.length === 0 || !all.every(({ hasEnded }) => hasEnded)) return undefined;
  return [...new Set(all.flatMap(({ ending }) => ending ?? []))].join(" and ") || "its sources ended";
}

/** Resolves when all sources have ended, and rejects as soon as one has failed. */
export function whenEnded(first: Store): Promise<void> {
  return new Promise((resolve, reject) => {
    function check(): void {
      const { sources, listeners } = first.current();
      const failure = [...sources].find((source) => source.failure)?.failure;
      if (!failure && ![...sources].every(({ hasEnded, mayBeEndless }) => hasEnded || mayBeEndless)) return;
      listeners.delete(check);
      if (failure) reject(failure.error);
      else resolve();
    }
    first.current().listeners.add(check);
    check();
  });
}
