import fc from "fast-check";
import { anyOrder, entry, EventLog } from "../../src/event-log";
import { deferred } from "./leaks";

// Random logs with keys, times and overlapping calls, patterns with all conditions, and a matcher that tries
// every assignment. A row is { word, key, time } with a `type`; an outcome has `call`, the position of its call.

const letter = fc.constantFrom("a", "b");
const sometimes = (arbitrary, weight = 3) =>
  fc.oneof({ arbitrary: fc.constant(undefined), weight }, { arbitrary, weight: 1 });

export const histories = fc
  .array(
    fc.record({
      action: fc.constantFrom("note", "call", "call", "call", "return", "return", "throw"),
      word: fc.constantFrom("a", "b", "a", "b", "ab"),
      key: fc.constantFrom(1, 1, 1, 2, 2, undefined),
      step: fc.constantFrom(0, 1, 1, 2, 4, -3),
      pick: fc.nat(2),
    }),
    { maxLength: 10, size: "max" },
  )
  .map((actions) => {
    const [rows, open] = [[], []];
    let time = 0;
    for (const { action, word, key, step, pick } of actions) {
      time += step;
      if ((action === "return" || action === "throw") && open.length > 0) {
        rows.push({ type: action, word: "", time, call: open.splice(pick % open.length, 1)[0] });
      } else {
        if (action !== "note") open.push(rows.length);
        rows.push({ type: action === "note" ? "note" : "call", word, key, time });
      }
    }
    return rows;
  });

/** An empty log, and what records the next row into it. */
export function recorder() {
  let now;
  const log = new EventLog("", { clock: () => now });
  const calls = new Map();
  async function record({ type, word, key, time, call }) {
    now = time;
    if (type === "note") {
      log.note("note", { name: word }, key);
    } else if (type === "call") {
      const ends = calls.set(log.size, deferred()).get(log.size);
      log
        .fn(
          word,
          () => ends.promise,
        )(key)
        .catch(() => {});
    } else {
      calls.get(call)[type === "return" ? "resolve" : "reject"]();
    }
    for (let i = 0; i < 5; i++) await undefined;
  }
  return { log, record };
}

export async function logFor(rows) {
  const { log, record } = recorder();
  for (const row of rows) await record(row);
  return log;
}

export const keyOf = (each) => each.args[0];
export const has = (wanted) => (each) =>
  (each.type === "call" || each.type === "note") && each.attributes.name.includes(wanted);

const ban = fc.tuple(fc.constantFrom("notBefore", "notAfter"), letter);
const ending = fc.constantFrom("returns", "returns", "throws");
const timing = fc.tuple(fc.constantFrom("within", "within", "notWithin"), fc.nat(4));
export const selector = fc.record({ letter, ban: sometimes(ban, 12), ending: sometimes(ending, 6) });
const conditions = { without: sometimes(selector, 7), ban: sometimes(ban, 9), timing: sometimes(timing) };

export const chains = fc
  .record({
    sameAt: sometimes(fc.nat(2), 1),
    steps: fc.array(
      fc.record({
        method: fc.constantFrom(
          "before",
          "before",
          "after",
          "locate",
          "immediatelyBefore",
          "immediatelyAfter",
        ),
        letter,
        group: sometimes(fc.array(selector, { minLength: 2, maxLength: 2 }), 5),
        times: sometimes(fc.constant(2), 5),
        ...conditions,
        outcome: sometimes(fc.record({ ending, ofEach: fc.boolean(), ...conditions })),
      }),
      { minLength: 1, maxLength: 3 },
    ),
  })
  .map(({ sameAt, steps }) => {
    let direction = 1;
    return steps.map((given, i) => {
      const method = i === 0 ? "before" : given.method;
      if (method !== "locate") direction = /before/i.test(method) ? 1 : -1;
      const step = { ...given, method, direction, same: i === sameAt };
      if (direction < 0 || method === "immediatelyBefore") step.group = undefined;
      if (step.group) step.outcome = undefined;
      if (step.outcome)
        step.outcome = { ...step.outcome, ofEach: step.outcome.ofEach && direction > 0 && step.times > 1 };
      // Written before `times`, and so before `returns`, a ban is about every repetition.
      if (i === 0 && (!step.times || step.outcome?.ofEach)) step.timing = undefined;
      return step;
    });
  });

export function toMatcher({ letter, ban, ending }) {
  const chain = ban ? entry(has(letter))[ban[0]](has(ban[1])) : entry(has(letter));
  return ending ? chain[ending]() : chain;
}

function withConditions(chain, { without, ban, timing }) {
  if (without) chain = chain.without(toMatcher(without));
  if (timing) chain = chain[timing[0]](timing[1]);
  return ban ? chain[ban[0]](has(ban[1])) : chain;
}

/** Writes the steps as a user would. `start` makes the chain of the first matcher. */
export function build(steps, start = entry) {
  let chain;
  for (const step of steps) {
    const { outcome, times } = step;
    const matcher = step.group ? anyOrder(...step.group.map(toMatcher)) : has(step.letter);
    chain = chain ? chain[step.method](matcher) : start(matcher);
    if (step.same) chain = chain.same(keyOf);
    if (outcome?.ofEach) {
      chain = withConditions(withConditions(chain, step)[outcome.ending]().times(times), outcome);
    } else {
      chain = withConditions(times ? chain.times(times) : chain, step);
      if (outcome) chain = withConditions(chain[outcome.ending](), outcome);
    }
  }
  return chain;
}

export const endOf = (rows, call) => rows.findIndex((row) => row.call === call);

/** Does the selector pick this row? `counts` says which rows a negation sees. */
export function picks(rows, { letter, ban, ending }, at, counts = () => true) {
  const endsWell = !ending || rows[endOf(rows, at)]?.type === (ending === "returns" ? "return" : "throw");
  return rows[at].word.includes(letter) && endsWell && respects(rows, ban, at, counts);
}

function respects(rows, ban, at, counts) {
  const isOnThatSide = (i) => (ban[0] === "notBefore" ? i > at : i < at);
  return !ban || !rows.some((row, i) => isOnThatSide(i) && counts(i) && row.word.includes(ban[1]));
}

/** The first position of every way to match. */
export function starts(rows, steps) {
  const all = [...rows.keys()];
  const isKeyed = steps.some((step) => step.same);

  function startsWith(key) {
    const isOwn = (i) => !isKeyed || rows[i].key === key;
    const counts = (i) => isOwn(i) || rows[i].key === undefined;
    const between = (a, b) => all.filter((i) => i > Math.min(a, b) && i < Math.max(a, b) && counts(i));
    const isTimely = (given, from, to) =>
      !given || from < 0 || Math.abs(rows[to].time - rows[from].time) <= given[1] === (given[0] === "within");
    // A call that must have ended stands where it did, with the key of the call.
    function forbids({ letter, ban, ending }, i, a, b) {
      const at = ending ? endOf(rows, i) : i;
      const liesBetween = at > Math.min(a, b) && at < Math.max(a, b);
      return (
        liesBetween && counts(i) && picks(rows, { letter, ending }, i) && respects(rows, ban, at, counts)
      );
    }
    const isClear = ({ without }, from, to) =>
      !without || !rows.some((_, i) => forbids(without, i, from, to));

    function groupEnds(step, from, isAhead) {
      const [first, second] = step.group.map((member) =>
        all
          .filter((i) => isAhead(i) && isOwn(i) && picks(rows, member, i, counts))
          .map((i) => (member.ending ? endOf(rows, i) : i))
          .filter((i) => isTimely(step.timing, from, i)),
      );
      return first.flatMap((a) => second.filter((b) => b !== a).map((b) => Math.max(a, b)));
    }

    function options(from, [step, ...rest], repetition) {
      const { method, direction, outcome, times = 1 } = step;
      const isLast = repetition + 1 === times;
      const isAhead = (i) => (i - from) * direction > (method === "locate" && repetition === 0 ? -1 : 0);
      const isFree = (given) => !given.without && !given.ban && !given.timing;
      if (outcome?.ofEach && isFree(step) && isFree(outcome) && !method.startsWith("immediately")) {
        const member = { letter: step.letter, ending: outcome.ending };
        const lastOutcomes = groupEnds({ group: [member, member] }, from, isAhead);
        return lastOutcomes.filter((at) => rest.length === 0 || options(at, rest, 0).length > 0);
      }
      const ends = step.group
        ? groupEnds(step, from, isAhead)
        : all.filter(
            (i) =>
              isAhead(i) &&
              isOwn(i) &&
              picks(rows, { letter: step.letter }, i) &&
              isTimely(step.timing, from, i),
          );
      return ends.filter((at) => {
        const mustTouch = method.startsWith("immediately") && repetition === 0;
        if (mustTouch && between(from, at).some((i) => rows[i].type !== "return")) return false;
        if (
          !isClear(step, from, at) ||
          ((isLast || outcome?.ofEach) && !respects(rows, step.ban, at, counts))
        )
          return false;
        let next = at;
        if (outcome && (isLast || outcome.ofEach)) {
          next = endOf(rows, at);
          if (!picks(rows, { letter: "", ending: outcome.ending }, at)) return false;
          if (!isClear(outcome, at, next) || !isTimely(outcome.timing, at, next)) return false;
          if (isLast && !respects(rows, outcome.ban, next, counts)) return false;
        }
        if (!isLast) return options(next, [step, ...rest], repetition + 1).length > 0;
        return rest.length === 0 || options(next, rest, 0).length > 0;
      });
    }
    return options(-1, steps, 0);
  }
  return (isKeyed ? [1, 2] : [undefined]).flatMap(startsWith);
}
