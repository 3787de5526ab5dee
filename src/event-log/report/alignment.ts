import type { Group, Sequence, Slot } from "../matching/sequence";
import { Pairing } from "../values/pairing";

/** A line of a diff. With both a slot and a position it is a match, unless it is marked as changed. */
export interface Row {
  readonly slot?: Slot | undefined;
  readonly position?: number | undefined;
  readonly changed?: boolean;
}

export interface Alignment {
  readonly rows: readonly Row[];
  /** False if it stops short of the end, because too much differs. */
  readonly isWhole: boolean;
}

/** To align takes time for each pair of slot and entry, and a report shows only the first differences anyway. */
const WINDOW = 200;

interface Seat {
  readonly slot: Slot;
  readonly group: Group;
}

/** Lines up what remains of a sequence after `matched` groups with the entries from `from` on. */
export function align(sequence: Sequence, matched: number, from: number): Alignment {
  const seats: Seat[] = [];
  for (const group of sequence.groups.slice(matched)) for (const slot of group) seats.push({ slot, group });
  const positions = Array.from({ length: sequence.index.entries.length - from }, (_, i) => from + i);
  const fits = ({ group }: Seat, position: number): boolean =>
    group.some((slot) => sequence.takes(slot, position));

  // Without the common end, one large insertion or gap fits the window.
  const commonEnd: Row[] = [];
  while (Math.max(seats.length, positions.length) > WINDOW && seats.length > 0 && positions.length > 0) {
    const [seat, position] = [seats.at(-1)!, positions.at(-1)!];
    if (seat.group.length === 1 && fits(seat, position))
      commonEnd.push({ slot: seats.pop()!.slot, position });
    else if (!sequence.isOptional(position)) break;
    positions.pop();
  }
  const isWhole = Math.max(seats.length, positions.length) <= WINDOW;
  const pairs = commonSubsequence(seats.slice(0, WINDOW), positions.slice(0, WINDOW), fits, (position) =>
    sequence.isOptional(position),
  );
  const rows = withChanges(reseated(sequence, pairs));
  return { rows: isWhole ? [...rows, ...commonEnd.reverse().slice(0, 3)] : rows, isWhole };
}

type Pair = readonly [seat: Seat | undefined, position: number | undefined];

/** The fewest missing and extra entries, by the usual table. An optional entry is left out at no cost. */
function commonSubsequence(
  seats: readonly Seat[],
  positions: readonly number[],
  fits: (seat: Seat, position: number) => boolean,
  isOptional: (position: number) => boolean,
): Pair[] {
  const matches = seats.map((seat) => positions.map((position) => fits(seat, position)));
  // `costs[i][j]` is for the seats from i on and the positions from j on.
  const costs = Array.from({ length: seats.length + 1 }, () =>
    new Array<number>(positions.length + 1).fill(0),
  );
  const choices = (i: number, j: number): number[] => [
    matches[i]?.[j] ? costs[i + 1][j + 1] : Infinity,
    i < seats.length ? costs[i + 1][j] + 1 : Infinity,
    j < positions.length ? costs[i][j + 1] + Number(!isOptional(positions[j])) : Infinity,
  ];
  const isEnd = (i: number, j: number): boolean => i === seats.length && j === positions.length;
  for (let i = seats.length; i >= 0; i--) {
    for (let j = positions.length; j >= 0; j--) if (!isEnd(i, j)) costs[i][j] = Math.min(...choices(i, j));
  }
  const pairs: Pair[] = [];
  for (let i = 0, j = 0; !isEnd(i, j);) {
    const [byMatch, byMissing] = choices(i, j);
    if (byMatch === costs[i][j]) pairs.push([seats[i++], positions[j++]]);
    else if (byMissing === costs[i][j]) pairs.push([seats[i++], undefined]);
    else if (isOptional(positions[j])) j++;
    else pairs.push([undefined, positions[j++]]);
  }
  return pairs;
}

/** So far any member of an `anyOrder` could stand for each. Here each gets an entry of its own, or is missing. */
function reseated(sequence: Sequence, pairs: readonly Pair[]): Row[] {
  const rows: Row[] = [];
  const pairings = new Map<Group, Pairing>();
  for (const [seat, position] of pairs) {
    if (!seat || seat.group.length === 1) {
      rows.push({ slot: seat?.slot, position });
      continue;
    }
    const { group } = seat;
    const pairing =
      pairings.get(group) ??
      new Pairing((each) => [...group.keys()].filter((i) => sequence.takes(group[i], each)));
    pairings.set(group, pairing);
    if (position !== undefined) rows.push({ slot: pairing.add(position) ? seat.slot : undefined, position });
    if (seat.slot === group.at(-1))
      rows.push(...group.filter((_, i) => !pairing.holders.has(i)).map((slot) => ({ slot })));
  }
  return rows;
}

/** Between two matches, a missing and an extra entry count as one that has changed. */
function withChanges(rows: readonly Row[]): Row[] {
  const result: Row[] = [];
  const missing: Slot[] = [];
  const extra: number[] = [];
  function flush(): void {
    while (missing.length + extra.length > 0) {
      const changed = missing.length > 0 && extra.length > 0;
      result.push({ slot: missing.shift(), position: extra.shift(), changed });
    }
  }
  for (const row of rows) {
    if (row.position === undefined) {
      missing.push(row.slot!);
    } else if (!row.slot) {
      extra.push(row.position);
    } else {
      flush();
      result.push(row);
    }
  }
  flush();
  return result;
}
