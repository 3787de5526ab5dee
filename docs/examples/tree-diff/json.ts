import { explore, foldTree } from "iter-explorer";
import { TreeRecord, type Value } from "./record";
import { showValue } from "./verbs";

export type Json = Value | Json[] | { [key: string]: Json };

type Member = readonly [id: string, json: Json];

const isValue = (json: Json): json is Value => json === null || typeof json !== "object";

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** As `JSON.parse`, which would round an id of more than 15 digits. Here that becomes a bigint. */
export function parseJson(text: string): Json {
  const rounded = JSON.parse(text) as Json;
  const isLong = (token: string): boolean => /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token));
  // Read again with those in quotes, they are where one reading has a number and the other a string.
  const quoted = JSON.parse(
    text.replace(STRING_OR_NUMBER, (token) => (isLong(token) ? `"${token}"` : token)),
  ) as Json;
  type Holder = Record<string, Json>;
  const root = { rounded };
  const pairs: [Holder, Holder][] = [[root, { rounded: quoted }]];
  for (const [first, second] of pairs) {
    for (const [key, value] of Object.entries(first)) {
      if (!isValue(value)) pairs.push([value as Holder, second[key] as Holder]);
      else if (typeof value !== typeof second[key]) first[key] = BigInt(second[key] as string);
    }
  }
  return root.rounded;
}

/** Plain fields become attributes, and all else children. The root is wrapped, so that it too can be replaced. */
export function fromJson(document: Json): TreeRecord {
  const root = foldTree<Member, TreeRecord>(["$", document], membersOf, ([id, json], children) => {
    if (isValue(json)) return new TreeRecord(id, "value", [["value", json]]);
    if (Array.isArray(json)) return new TreeRecord(id, "array", [], children);
    const fields = Object.entries(json).filter((field): field is [string, Value] => isValue(field[1]));
    return new TreeRecord(id, "object", fields, children);
  });
  return new TreeRecord("document", "document", [], [root]);
}

export function toJson(document: TreeRecord): Json {
  return foldTree<TreeRecord, Json>(
    document.children[0]!,
    (record) => record.children,
    ({ type, attributes, children }, values) => {
      if (type === "value") return attributes.get("value")!;
      if (type === "array") return values;
      return Object.fromEntries<Json>([
        ...attributes,
        ...explore(children)
          .map(({ id }) => id)
          .zip(values),
      ]);
    },
  );
}

function membersOf([, json]: Member): Member[] {
  if (isValue(json)) return [];
  if (!Array.isArray(json)) return Object.entries(json).filter(([, field]) => !isValue(field));
  // An element goes by its value or its `id` field, so that a move shows as one. Namesakes are numbered.
  const counts = new Map<string, number>();
  return json.map((element) => {
    const mark = isValue(element) ? element : Array.isArray(element) ? undefined : element.id;
    const name = mark !== undefined && isValue(mark) ? showValue(mark) : "item";
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    return [count === 1 ? name : `${name}#${count}`, element];
  });
}
