import fc from "fast-check";
import { anyOrder, entry, EventLog } from "../../src/event-log";

// Random logs and patterns, and a matcher that tries every assignment of entries to steps.
// An entry is a word of letters, or "r" for a `return` entry. A matcher is a letter that the word must have.

const letter = fc.constantFrom("a", "b", "c");
const rarely = (arbitrary) =>
  fc.oneof({ arbitrary: fc.constant(undefined), weight: 4 }, { arbitrary, weight: 1 });
const ban = rarely(fc.tuple(fc.constantFrom("notBefore", "notAfter"), letter));
const selector = fc.record({ letter, ban: rarely(ban) });

export const words = fc.array(fc.constantFrom("a", "b", "c", "a", "b", "c", "ab", "bc", "r"), {
  maxLength: 9,
  size: "max",
});

export const chains = fc
  .array(
    fc.record({
      method: fc.constantFrom("before", "before", "after", "locate", "immediatelyBefore", "immediatelyAfter"),
      members: fc.oneof(
        { arbitrary: fc.tuple(selector), weight: 4 },
        { arbitrary: fc.array(selector, { minLength: 2, maxLength: 3 }), weight: 1 },
      ),
      eachBan: ban,
      times: rarely(fc.integer({ min: 1, max: 3 })),
      lastBan: ban,
      without: rarely(selector),
    }),
    { minLength: 1, maxLength: 4 },
  )
  .map((steps) => {
    let direction = 1;
    return steps.map((step, i) => {
      const method = i === 0 ? "before" : step.method;
      if (method !== "locate") direction = /before/i.test(method) ? 1 : -1;
      const allowsGroup = direction > 0 && method !== "immediatelyBefore";
      return { ...step, method, direction, members: allowsGroup ? step.members : step.members.slice(0, 1) };
    });
  });

export function record(log, word) {
  return word === "r" ? log.note("return", {}, "abc") : log.event(word);
}

export const logFor = (list) => list.reduce(record, new EventLog());

const withBan = (chain, given) => (given ? chain[given[0]](given[1]) : chain);
export const toMatcher = ({ letter, ban }) => (ban ? withBan(entry(letter), ban) : letter);

/** Writes the steps as a user would. `start` makes the chain of the first matcher. */
export function build(steps, start = entry) {
  let chain;
  for (const { method, members, eachBan, times, lastBan, without } of steps) {
    const matcher = members.length > 1 ? anyOrder(...members.map(toMatcher)) : members[0].letter;
    chain = chain ? chain[method](matcher) : start(matcher);
    if (members.length === 1) chain = withBan(chain, members[0].ban);
    chain = withBan(chain, eachBan);
    if (times) chain = chain.times(times);
    chain = withBan(chain, lastBan);
    if (without) chain = chain.without(toMatcher(without));
  }
  return chain;
}

/** Every way to match, as the positions at which the repetitions of the steps end, in the order of the search. */
export function* solutions(list, steps) {
  const all = [...list.keys()];
  const respects = (given, at) =>
    !given || !all.some((i) => (given[0] === "notBefore" ? i > at : i < at) && list[i].includes(given[1]));
  const picks = (member, at) => list[at].includes(member.letter) && respects(member.ban, at);
  const seats = (members, free) =>
    members.length === 0 ||
    free.some(
      (at) =>
        picks(members[0], at) &&
        seats(
          members.slice(1),
          free.filter((other) => other !== at),
        ),
    );

  function* from(position, [step, ...rest], repetition) {
    if (!step) return yield [];
    const { method, direction, members, times = 1 } = step;
    const stays = method === "locate" && repetition === 0;
    const isLast = repetition + 1 === times;
    const ahead = (direction > 0 ? all : all.toReversed()).filter(
      (i) => (i - position) * direction > (stays ? -1 : 0),
    );
    for (const [n, end] of ahead.entries()) {
      const passed = ahead.slice(0, n);
      const between = passed.filter((i) => i !== position);
      const fits =
        members.some((member, m) => picks(member, end) && seats(members.toSpliced(m, 1), passed)) &&
        !(method.startsWith("immediately") && repetition === 0 && between.some((i) => list[i] !== "r")) &&
        !(step.without && between.some((i) => picks(step.without, i))) &&
        respects(step.eachBan, end) &&
        (!isLast || respects(step.lastBan, end));
      if (!fits) continue;
      for (const tail of isLast ? from(end, rest, 0) : from(end, [step, ...rest], repetition + 1))
        yield [end, ...tail];
    }
  }
  yield* from(-1, steps, 0);
}
