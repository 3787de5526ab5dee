import { explore, type Explorer } from "iter-explorer";
import type { TreeRecord } from "./record";
import type { Verb } from "./verbs";

/** Two states of one record, which stand in the stream until they are expanded into verbs. */
type Pair = readonly [from: TreeRecord, to: TreeRecord];

/** The verbs that turn `from` into `to`. A branch is compared only when the stream gets there. */
export function diff(from: TreeRecord, to: TreeRecord): Explorer<Verb> {
  if (from.id !== to.id || from.type !== to.type) {
    throw new RangeError(`no diff turns ${from.type} ${from.id} into ${to.type} ${to.id}: the roots differ`);
  }
  return explore<Verb | Pair>([[from, to]])
    .expandAll((item) => ("verb" in item ? null : changes(item)))
    .filter((item) => "verb" in item);
}

function changes([from, to]: Pair): Explorer<Verb | Pair> {
  return explore([...from.attributes.keys(), ...to.attributes.keys()])
    .unique()
    .filter((key) => !Object.is(from.attributes.get(key), to.attributes.get(key)))
    .map((key): Verb => ({ verb: "set", key, value: to.attributes.get(key) }))
    .concat(explore(rearrange(from.children, to.children)).pipe(joinPicks));
}

function* rearrange(old: readonly TreeRecord[], wanted: readonly TreeRecord[]): Generator<Verb | Pair> {
  // A child that changes its type is deleted and inserted anew.
  const types = new Map(wanted.map(({ id, type }) => [id, type]));
  const kept = new Map(old.filter(({ id, type }) => types.get(id) === type).map((each) => [each.id, each]));
  const fetched = new Set<string>();
  const rest = explore(old);
  const clearTheWay = () =>
    rest
      .borrow()
      .takeWhile(({ id }) => !kept.has(id) || fetched.has(id))
      .map(({ id }): Verb => ({ verb: kept.has(id) ? "skip" : "del", id }));

  for (const record of wanted) {
    yield* clearTheWay();
    const { id } = record;
    const before = kept.get(id);
    if (!before) {
      yield { verb: "ins", record };
    } else if (before === rest.yield()) {
      rest.iterNext();
      yield { verb: "pick", id };
    } else {
      fetched.add(id);
      yield { verb: "find", id };
    }
    if (before && before.fingerprint !== record.fingerprint) {
      yield* [{ verb: "mut", id }, [before, record], { verb: "emu", id }] as const;
    }
  }
  yield* clearTheWay();
}

/** Says `after` once for a run of picks. Each other item is a run of its own. */
function joinPicks(items: Explorer<Verb | Pair>): Explorer<Verb | Pair> {
  return items
    .groupAdjacent((item, index) => ("verb" in item && item.verb === "pick" ? "picks" : index))
    .map(([, run]) => (run.length === 1 ? run[0]! : ({ ...run.at(-1), verb: "after" } as Verb)));
}
