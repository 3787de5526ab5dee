import { explore } from "iter-explorer";
import { foldTree, TreeRecord, type Value } from "./record";

export type Json = Value | Json[] | { [key: string]: Json };

type Member = readonly [id: string, json: Json];

const isValue = (json: Json): json is Value => json === null || typeof json !== "object";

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
    document.children[0],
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
    const name = mark !== undefined && isValue(mark) ? JSON.stringify(mark) : "item";
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    return [count === 1 ? name : `${name}#${count}`, element];
  });
}
