import { Pairing } from "../values/pairing";

/**
 * An entry of its own for each member of an `anyOrder`, such that the last comes as early as it can; or `undefined`.
 * The group can also end at any later entry that a member picks, by moving that member there.
 *
 * @param choices For each of n members its first n entries, which are enough, as the others take at most n - 1.
 */
export function earliestGroup(choices: readonly (readonly number[])[]): number[] | undefined {
  if (choices.some((positions) => positions.length === 0)) return undefined;
  const firsts = choices.map((positions) => positions[0]);
  if (firsts.every((position, i) => firsts.indexOf(position) === i)) return firsts;

  const takers = new Map<number, number[]>();
  choices.forEach((positions, member) => {
    for (const position of positions) takers.set(position, [...(takers.get(position) ?? []), member]);
  });
  const pairing = new Pairing((position) => takers.get(position)!);
  for (const position of [...takers.keys()].sort((a, b) => a - b)) {
    pairing.add(position);
    if (pairing.holders.size === choices.length)
      return choices.map((_, member) => pairing.holders.get(member)!);
  }
  return undefined;
}
