import type { Key } from "../patterns/keys";
import { keyOf, type PatternStep, type Test } from "../patterns/steps";
import { KeyNumbers, NO_KEY } from "./key-numbers";
import { ONLY_KEY, readKey } from "./keyed-index";
import { LogIndex } from "./log-index";

/** So many entries that pass these tests. With an `ending`, they are the outcomes of calls that do. */
interface Need {
  readonly tests: readonly Test[];
  readonly count: number;
  readonly ending?: Test | undefined;
}

/** Needs that must be met one after another. */
type Track = Need[];

/** How far the entries of one key have come on one track. */
interface Standing {
  need: number;
  found: number;
}

/**
 * Follows a growing log, and tells whether it has the entries that a pattern needs, in the right order and of one key.
 * It ignores all other conditions, so the pattern may still not match. Each entry is looked at once.
 */
export class Progress {
  private readonly tracks: Track[];
  private readonly key: Key | undefined;
  private readonly numbers = new KeyNumbers();
  /** For each key, its standing on each track. */
  private readonly standings = new Map<number, Standing[]>();
  /** The keys that have come to the end of every track. */
  private readonly complete = new Set<number>();
  /** Each step forward, so that it can be taken back when its entry changes. */
  private readonly steps: { position: number; key: number; standing: Standing; before: Standing }[] = [];

  constructor(
    private readonly index: LogIndex,
    pattern: readonly PatternStep[],
  ) {
    this.tracks = tracksOf(pattern);
    this.key = keyOf(pattern);
  }

  /** Catches up with the entries from `first` on, and says whether the pattern may match. */
  update(first: number): boolean {
    const { steps, index } = this;
    while (steps.length > 0 && steps.at(-1)!.position >= first) {
      const { key, standing, before } = steps.pop()!;
      Object.assign(standing, before);
      this.complete.delete(key);
    }
    for (let position = first; position < index.entries.length; position++)
      this.tracks.forEach((track, i) => this.advance(track, i, position));
    return this.complete.size > 0;
  }

  private advance(track: Track, trackIndex: number, position: number): void {
    const { index, tracks } = this;
    const keyed = track[0].ending ? index.links.callOf(position) : position;
    const meets = ({ tests, ending }: Need): boolean =>
      tests.every((test) => index.passes(test)(keyed!)) && (!ending || index.passes(ending)(position));
    if (keyed === undefined || !track.some(meets)) return;
    const key = this.key ? this.numbers.numberOf(readKey(index, this.key, keyed)) : ONLY_KEY;
    if (key === NO_KEY) return;

    const standings = this.standings.get(key) ?? tracks.map(() => ({ need: 0, found: 0 }));
    this.standings.set(key, standings);
    const standing = standings[trackIndex];
    if (standing.need === track.length || !meets(track[standing.need])) return;
    this.steps.push({ position, key, standing, before: { ...standing } });
    if (++standing.found === track[standing.need].count)
      [standing.need, standing.found] = [standing.need + 1, 0];
    if (standings.every(({ need }, i) => need === tracks[i].length)) this.complete.add(key);
  }
}

/** Steps that each lie later than the one before share a track. Of any other step it is only known that it is there. */
function tracksOf(pattern: readonly PatternStep[]): Track[] {
  const tracks: Track[] = [];
  let forward: Track | undefined;
  for (const { members, times: count = 1, direction, reach, ending } of pattern) {
    const isPlain = members.length === 1 && direction > 0;
    if (isPlain && forward && reach !== "here") forward.push({ tests: members[0].tests, count });
    else for (const { tests } of members) tracks.push((forward = [{ tests, count }]));
    if (!isPlain) forward = undefined;
    if (ending)
      tracks.push([{ tests: members[0].tests, count: ending.ofEach ? count : 1, ending: ending.test }]);
  }
  return tracks;
}
