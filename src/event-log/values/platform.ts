import { doubt } from "./doubt";

/** What an object holds apart from its own properties, by a label for each part. */
export type Contents = Record<string, unknown>;

type Platform = Record<string, unknown> & Iterable<unknown>;

function attributes(...names: string[]): (value: Platform) => Contents {
  return (value) => Object.fromEntries(names.map((name) => [name, value[name]]));
}

const entries = (value: Platform): Contents => ({ entries: [...value] });

const asyncContent = (what: string): unknown =>
  doubt(
    `the content of ${what} can only be read asynchronously. Pass the very object, or a matcher for its fields`,
  );

function blob(value: Platform): Contents {
  return { size: value.size, type: value.type, content: value.size === 0 ? "" : asyncContent("a Blob") };
}

function message(...names: string[]): (value: Platform) => Contents {
  const head = attributes("url", "headers", ...names);
  return (value) => ({ ...head(value), body: value.body ? asyncContent("a body") : null });
}

/** They say when and how far an event has travelled, not what it is. They are recorded, and not compared. */
export const TRANSIENT: readonly PropertyKey[] = [
  "timeStamp",
  "currentTarget",
  "eventPhase",
  "srcElement",
  "view",
];

/** Every kind of event has attributes of its own, which the platform makes enumerable. */
function event(value: Platform): Contents {
  const contents: Contents = {};
  for (const name in value) {
    if (Object.hasOwn(value, name) || name === name.toUpperCase()) continue;
    const attribute = value[name];
    if (typeof attribute !== "function") contents[name] = attribute;
  }
  return contents;
}

function node(value: Platform): Contents {
  const attributeList = Array.from((value.attributes ?? []) as ArrayLike<{ name: string; value: string }>);
  const children: unknown[] = [];
  // A template keeps its children apart.
  const parent = value.nodeName === "TEMPLATE" ? (value.content as Platform) : value;
  for (
    let child = parent.firstChild as Platform | null;
    child;
    child = child.nextSibling as Platform | null
  ) {
    if (children.push(child) > MOST_CHILD_NODES) break;
  }
  return {
    nodeName: value.nodeName,
    nodeValue: value.nodeValue,
    ...(["INPUT", "TEXTAREA", "SELECT"].includes(value.nodeName as string) &&
      attributes("value", "checked")(value)),
    attributes: Object.fromEntries(attributeList.map((attribute) => [attribute.name, attribute.value])),
    childNodes: children.length > MOST_CHILD_NODES ? TOO_MANY_NODES : children,
  };
}

export const MOST_CHILD_NODES = 100;
const TOO_MANY_NODES = doubt(
  `a DOM node with more than ${MOST_CHILD_NODES} children is not recorded whole. Pass the very node`,
);

/** How to read the web platform's types, which keep their state in internal slots. By the name of the class. */
export const PLATFORM_READERS = new Map<string, (value: never) => Contents>([
  ["URL", attributes("href")],
  ["URLSearchParams", entries],
  ["Headers", entries],
  ["FormData", entries],
  ["Blob", blob],
  ["File", (value: Platform) => ({ name: value.name, ...blob(value) })],
  [
    "Request",
    message("method", "mode", "credentials", "cache", "redirect", "referrer", "integrity", "keepalive"),
  ],
  ["Response", message("status", "statusText", "type", "redirected")],
  ["DOMException", attributes("name", "message", "code", "cause")],
  ["AbortSignal", attributes("aborted", "reason")],
  ["AbortController", attributes("signal")],
  ["TextEncoder", attributes("encoding")],
  ["TextDecoder", attributes("encoding", "fatal", "ignoreBOM")],
  ["Event", event],
  ["Node", node],
]);

/** A new object with these contents, for the types whose constructor takes all that they hold. */
export function rebuildPlatform(
  name: string,
  like: object,
  contents: ReadonlyMap<PropertyKey, unknown>,
): object | undefined {
  if (!["URL", "URLSearchParams", "Headers"].includes(name)) return undefined;
  return new (like.constructor as new (init: unknown) => object)(
    contents.get("href") ?? contents.get("entries"),
  );
}
