import type { Group, Sequence, ExpectedEntry } from "../matching/sequence";
import { Pairing } from "../values/pairing";

/** A line of a diff. With both an expected entry and a position it is a match, unless it is marked as changed. */
export interface Row {
  readonly expected?: ExpectedEntry | undefined;
  readonly position?: number | undefined;
  readonly changed?: boolean;
}

export interface Alignment {
  readonly rows: readonly Row[];
  /** False if it stops short of the end, because too much differs. */
  readonly isWhole: boolean;
}

/** To align takes time for each pair of expected entry and entry, and a report shows only the first differences anyway. */
const WINDOW = 200;

interface GroupMember {
  readonly expected: ExpectedEntry;
  readonly group: Group;
}

/** Lines up what remains of a sequence after `matched` groups with the entries from `from` on. */
export function align(sequence: Sequence, matched: number, from: number): Alignment {
  const members: GroupMember[] = [];
  for (const group of sequence.groups.slice(matched))
    for (const expected of group) members.push({ expected, group });
  const positions = Array.from({ length: sequence.index.entries.length - from }, (_, i) => from + i);
  const fits = ({ group }: GroupMember, position: number): boolean =>
    group.some((expected) => sequence.takes(expected, position));

  // Without the common end, one large insertion or gap fits the window.
  const commonEnd: Row[] = [];
  while (Math.max(members.length, positions.length) > WINDOW && members.length > 0 && positions.length > 0) {
    const [member, position] = [members.at(-1)!, positions.at(-1)!];
    if (member.group.length === 1 && fits(member, position))
      commonEnd.push({ expected: members.pop()!.expected, position });
    else if (!sequence.isOptional(position)) break;
    positions.pop();
  }
  const isWhole = Math.max(members.length, positions.length) <= WINDOW;
  const pairs = commonSubsequence(members.slice(0, WINDOW), positions.slice(0, WINDOW), fits, (position) =>
    sequence.isOptional(position),
  );
  const rows = withChanges(reassigned(sequence, pairs));
  return { rows: isWhole ? [...rows, ...commonEnd.reverse().slice(0, 3)] : rows, isWhole };
}

type Pair = readonly [member: GroupMember | undefined, position: number | undefined];

/** One entry in the place of another is a smaller difference than one that is missing here and one that is extra there. */
const COST_OF_CHANGE = 1.5;

/** The fewest changed, missing and extra entries, by the usual table. An optional entry is left out at no cost. */
function commonSubsequence(
  members: readonly GroupMember[],
  positions: readonly number[],
  fits: (member: GroupMember, position: number) => boolean,
  isOptional: (position: number) => boolean,
): Pair[] {
  const matches = members.map((member) => positions.map((position) => fits(member, position)));
  // `costs[i][j]` is for the members from i on and the positions from j on.
  const costs = Array.from({ length: members.length + 1 }, () =>
    new Array<number>(positions.length + 1).fill(0),
  );
  const mayDiffer = (i: number, j: number): boolean => matches[i]?.[j] === false && !isOptional(positions[j]);
  const choices = (i: number, j: number): number[] => [
    matches[i]?.[j] ? costs[i + 1][j + 1] : Infinity,
    mayDiffer(i, j) ? costs[i + 1][j + 1] + COST_OF_CHANGE : Infinity,
    i < members.length ? costs[i + 1][j] + 1 : Infinity,
    j < positions.length ? costs[i][j + 1] + Number(!isOptional(positions[j])) : Infinity,
  ];
  const isEnd = (i: number, j: number): boolean => i === members.length && j === positions.length;
  for (let i = members.length; i >= 0; i--) {
    for (let j = positions.length; j >= 0; j--) if (!isEnd(i, j)) costs[i][j] = Math.min(...choices(i, j));
  }
  const pairs: Pair[] = [];
  for (let i = 0, j = 0; !isEnd(i, j);) {
    const [byMatch, byChange, byMissing] = choices(i, j);
    if (byMatch === costs[i][j]) pairs.push([members[i++], positions[j++]]);
    else if (byChange === costs[i][j]) pairs.push([members[i++], undefined], [undefined, positions[j++]]);
    else if (byMissing === costs[i][j]) pairs.push([members[i++], undefined]);
    else if (isOptional(positions[j])) j++;
    else pairs.push([undefined, positions[j++]]);
  }
  return pairs;
}

/** So far any member of an `anyOrder` could stand for each. Here each gets an entry of its own, or is missing. */
function reassigned(sequence: Sequence, pairs: readonly Pair[]): Row[] {
  const rows: Row[] = [];
  const pairings = new Map<Group, Pairing>();
  for (const [member, position] of pairs) {
    if (!member || member.group.length === 1) {
      rows.push({ expected: member?.expected, position });
      continue;
    }
    const { group } = member;
    const pairing =
      pairings.get(group) ??
      new Pairing((each) => [...group.keys()].filter((i) => sequence.takes(group[i], each)));
    pairings.set(group, pairing);
    if (position !== undefined)
      rows.push({ expected: pairing.add(position) ? member.expected : undefined, position });
    if (member.expected === group.at(-1))
      rows.push(...group.filter((_, i) => !pairing.holders.has(i)).map((expected) => ({ expected })));
  }
  return rows;
}

/** Between two matches, a missing and an extra entry count as one that has changed. */
function withChanges(rows: readonly Row[]): Row[] {
  const result: Row[] = [];
  const missing: ExpectedEntry[] = [];
  const extra: number[] = [];
  function flush(): void {
    while (missing.length + extra.length > 0) {
      const changed = missing.length > 0 && extra.length > 0;
      result.push({ expected: missing.shift(), position: extra.shift(), changed });
    }
  }
  for (const row of rows) {
    if (row.position === undefined) {
      missing.push(row.expected!);
    } else if (!row.expected) {
      extra.push(row.position);
    } else {
      flush();
      result.push(row);
    }
  }
  flush();
  return result;
}
