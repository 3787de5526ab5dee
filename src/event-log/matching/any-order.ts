import type { Selector } from "../patterns/steps";
import { Pairing } from "../values/pairing";
import { countBelow, type LogIndex } from "./log-index";

/**
 * An entry of its own for each member, from `start` on, such that the last comes as early as it can; or `undefined`.
 * The group can also end at any later entry that a member picks, by moving that member there.
 */
export function earliestGroup(
  index: LogIndex,
  members: readonly Selector[],
  start: number,
): number[] | undefined {
  const lists = members.map((member) => index.positions(member));
  const offsets = lists.map((list) => countBelow(list, start));
  if (offsets.some((offset, i) => offset === lists[i].length)) return undefined;
  const firsts = lists.map((list, i) => list[offsets[i]]);
  if (firsts.every((position, i) => firsts.indexOf(position) === i)) return firsts;

  // The others can take at most n - 1 of a member's entries, so its first n are enough.
  const takers = new Map<number, number[]>();
  lists.forEach((list, member) => {
    for (const position of list.slice(offsets[member], offsets[member] + members.length)) {
      if (!takers.get(position)?.push(member)) takers.set(position, [member]);
    }
  });
  const pairing = new Pairing((position) => takers.get(position)!);
  for (const position of [...takers.keys()].sort((a, b) => a - b)) {
    pairing.add(position);
    if (pairing.holders.size === members.length)
      return members.map((_, member) => pairing.holders.get(member)!);
  }
  return undefined;
}

/** The positions of a group that is known to end at `end`, ascending. */
export function groupEndingAt(
  index: LogIndex,
  members: readonly Selector[],
  start: number,
  end: number,
): number[] {
  const group = earliestGroup(index, members, start)!;
  if (!group.includes(end)) group[members.findIndex((member) => index.selects(member)(end))] = end;
  return group.sort((a, b) => a - b);
}
