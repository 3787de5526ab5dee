import { earliestGroup } from "../matching/any-order";
import type { LogIndex } from "../matching/log-index";
import type { Stuck } from "../matching/query";
import { isInWindow } from "../matching/time-tree";
import type { Selector } from "../patterns/steps";
import { DeadEnd, type Diagnosis } from "./dead-end";
import { explainMissing } from "./near-miss";
import type { Focus } from "./show-entry";

/** Looks for the entry that comes closest to what the stuck leg wanted, and for what rules it out. */
export function diagnose(index: LogIndex, stuck: Stuck, focus: Focus): Diagnosis {
  if (index.entries.length === 0)
    return { cause: "the log is empty", details: ["Nothing was recorded."], misses: [], blockers: [] };
  const end = new DeadEnd(index, stuck, focus);
  const { leg, scope } = end;
  const { members, count } = leg;
  if (leg.ending) return explainEnding(end);
  const absent = members.find((member) => end.ahead(scope.selects(member)) === undefined);
  if (absent) return explainMissing(end, absent);
  const untimely = members.find((member) => choicesOf(end, member, 1).length === 0);
  if (untimely)
    return explainTime(end, endingOf(end, untimely, end.ahead(scope.selects(untimely))!), untimely.label);
  if (count !== undefined) {
    const found = choicesOf(end, members[0], count);
    const detail = `Found ${found.length} of ${members[0].label}${members[0].ending!.label}${end.withKey()}${end.whereabouts}.`;
    return {
      cause: `only ${found.length} of ${count} times`,
      details: [detail],
      misses: found.slice(-3),
      blockers: [],
    };
  }
  if (!leg.isGroup) return explainBlock(end, choicesOf(end, members[0], 1)[0], members[0].label);

  const choices = members.map((member) => choicesOf(end, member, members.length));
  const group = earliestGroup(choices);
  if (group) return explainBlock(end, Math.max(...group), "The last member of anyOrder");
  const firsts = choices.map(([first]) => first);
  const shared = firsts.find((each, i) => firsts.indexOf(each) < i)!;
  const detail = `Each member of anyOrder needs an entry of its own${end.whereabouts}, but several need ${end.show(shared)}`;
  return { cause: "too few entries", details: [detail], misses: [shared], blockers: [] };
}

function endingOf({ index }: DeadEnd, { ending }: Selector, position: number): number {
  return ending ? index.endOf(position)! : position;
}

/** The first few entries at which a member could end in time. */
function choicesOf(end: DeadEnd, member: Selector, count: number): number[] {
  const selects = end.scope.selects(member);
  const accepts = (position: number): boolean =>
    selects(position) && isTimely(end, endingOf(end, member, position));
  const choices: number[] = [];
  // Outcomes do not come in the order of their calls.
  const most = member.ending ? Infinity : count;
  for (let next = end.ahead(accepts); next !== undefined && choices.push(endingOf(end, member, next)) < most;)
    next = end.ahead(accepts, next + end.leg.direction);
  return choices.sort((a, b) => a - b).slice(0, count);
}

function isTimely({ index, leg, from }: DeadEnd, position: number): boolean {
  const { time } = index.entries[position];
  return (
    !leg.timing || (time !== undefined && isInWindow({ ...leg.timing, origin: index.timeOf(from) }, time))
  );
}

function explainTime(end: DeadEnd, candidate: number, label: string): Diagnosis {
  const { index, leg, from } = end;
  const distance = Math.abs(index.timeOf(candidate) - index.timeOf(from));
  const { above, atMost } = leg.timing!;
  const [cause, rule] =
    distance > atMost ? ["too slow", `within(${atMost})`] : ["too soon", `notWithin(${above})`];
  const ms = Number(distance.toFixed(3));
  const details = [
    `${label} is at ${end.show(candidate)}`,
    `but that is ${ms} ms from ${index.placeOf(from)}, which breaks ${rule}.`,
  ];
  return { cause: `${cause}, ${ms} ms`, details, misses: [candidate], blockers: [] };
}

/** The entry is right and lies on the right side, so another one is in the way. */
function explainBlock(end: DeadEnd, candidate: number, label: string): Diagnosis {
  const { leg, scope, from } = end;
  const { direction } = leg;
  const found = (cause: string, blocker: number, why: string): Diagnosis => ({
    cause,
    details: [`${label} is at ${end.show(candidate)}`, `but ${why} ${end.show(blocker)}`],
    misses: [candidate],
    blockers: [blocker],
  });
  for (const forbidden of leg.without) {
    const blocker = scope.nearest(forbidden, from, direction);
    if (direction * blocker < direction * candidate)
      return found("a forbidden entry lies in between", blocker, `without(${forbidden.label}) is broken by`);
  }
  for (const { side, of } of leg.absences) {
    if (scope.respects({ side, of })(candidate)) continue;
    const blocker = scope.nearest(of, candidate, side === "later" ? 1 : -1);
    const rule = `${side === "later" ? "notBefore" : "notAfter"}(${of.label})`;
    return found(`a forbidden entry comes ${side}`, blocker, `${rule} is broken by`);
  }
  return found("not adjacent", scope.neighbour(from, direction), `next to ${end.index.placeOf(from)} is`);
}

/** The call was found, and its outcome is not what was wanted. */
function explainEnding(end: DeadEnd): Diagnosis {
  const { index, leg, from } = end;
  const outcome = index.endOf(from);
  if (outcome === undefined) {
    const [cause, detail] =
      index.entries[from].type === "call"
        ? ["the call has not finished", "It is still under way at"]
        : ["not a call", "No call is at"];
    return { cause, details: [`${detail} ${end.show(from)}`], misses: [], blockers: [] };
  }
  if (index.passes(leg.ending!)(outcome))
    return isTimely(end, outcome)
      ? explainBlock(end, outcome, "Its outcome")
      : explainTime(end, outcome, "Its outcome");
  const entry = index.entries[outcome];
  const difference = leg.ending!.explain?.(entry);
  const [otherValue, otherEnding] =
    entry.type === "throw" ? ["wrong error", "the call threw"] : ["wrong result", "the call returned"];
  const details = [`Its outcome is at ${end.show(outcome)}`, ...(difference ? [`  ${difference}`] : [])];
  return { cause: difference ? otherValue : otherEnding, details, misses: [], blockers: [outcome] };
}
