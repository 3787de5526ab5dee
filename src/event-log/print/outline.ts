import { EXPANSION } from "../../core/state-core";
import type { ClassInfo, Kind } from "../values/classes";
import { isDoubt } from "../values/doubt";
import { asText, format, spellDate, spellKey } from "../values/format";
import { CHAIN, enumerableKeys, LINES } from "../values/kinds";
import { isTakingSnapshot } from "../values/snapshot";
import { fieldKeys, type Pair, readField, type State, type States } from "../values/state";
import { type Mask, MASKED } from "./mask";
import { bareOrQuoted } from "./quoting";
import type { Style } from "./style";

// What the printed log shows of one object. Users keep that text in snapshot files, so it must not change.

/** One level of an object: some text, then each part after its label, and then some more text. */
export interface Outline {
  readonly open: string;
  readonly labels: string[];
  readonly parts: unknown[];
  readonly close: string;
}

/** A part that is text already. */
export class Verbatim {
  readonly #text: string;

  constructor(text: string) {
    this.#text = text;
  }

  /** Unlike `instanceof`, this does not throw for a revoked proxy. */
  static textOf(value: object): string | undefined {
    return #text in value ? value.#text : undefined;
  }
}

const LEFT_OUT = new Verbatim("…");
const HIDDEN = new Verbatim(MASKED);

/** What a platform's object is printed with, in this order. Its other attributes differ from host to host. */
const PLATFORM_PARTS: readonly PropertyKey[] = [
  ...["href", "entries", "method", "url", "status", "name", "message", "size", "type", "aborted"],
  ...["detail", "data", "nodeValue", "attributes"],
];

const MACHINERY_MARKS: readonly PropertyKey[] = ["emit", "dispatchEvent", "unref", EXPANSION, CHAIN];

/** What could be taken for the end of an error's message, or for what follows it. */
const ENDS_MESSAGE = /^"|[,(){}[\]…→@]|;$/u;

/** Data is outlined whole. An instance is outlined as it was recorded, unless it lies `tooDeep` within others. */
export function outlineOf(
  value: object,
  info: ClassInfo,
  states: States | undefined,
  tooDeep: boolean,
  style: Style,
): Outline {
  const recorded = states?.get(value);
  if (info.isData && !recorded) return dataOutline(value, info, style);
  // Without this, a log that is recorded into itself again and again would double in size each time.
  const isRepeatedLog = info.kind === "Log" && (style.origins.has(value) || isTakingSnapshot());
  if (recorded === undefined || isDoubt(recorded) || tooDeep || isRepeatedLog || isMachinery(value, info))
    return add(braces(info.name), "", LEFT_OUT);
  if (info.kind === "Log") return logOutline(recorded, style);
  return instanceOutline(info, recorded, style);
}

function dataOutline(value: object, info: ClassInfo, style: Style): Outline {
  const { name, kind } = info;
  const { mask } = style;
  if (kind === "Object") return addFields(braces("Object"), value, enumerableKeys(value), mask);
  if (kind === "Array") return arrayOutline(shownPart(value as unknown[], style), mask);
  const keys = fieldKeys(value, info);
  if (kind === "Date")
    return addFields(suffixed(spellDate(value as Date), keys.length > 0), value, keys, mask);
  return addFields(collectionOutline(name, kind, value as Iterable<unknown>, style), value, keys, mask);
}

function logOutline({ fields }: State, style: Style): Outline {
  const lines = fields.get(LINES);
  return collectionOutline("EventLog", "Log", Array.isArray(lines) ? lines : [LEFT_OUT], style);
}

/** The start of a long array, if that fills the width. With holes it might not. */
function shownPart(array: unknown[], { width }: Style): unknown[] {
  if (array.length <= width) return array;
  const start = array.slice(0, width);
  return Object.keys(start).length === width ? start : array;
}

function arrayOutline(array: unknown[], mask: Mask): Outline {
  const outline = brackets("");
  const keys = enumerableKeys(array);
  let [next, used] = [0, 0];
  function skipHoles(end: number): void {
    if (end > next) add(outline, "", new Verbatim(`<${end - next} empty>`));
  }
  for (; used < keys.length && isIndex(keys[used], array); used++) {
    const index = Number(keys[used]);
    skipHoles(index);
    add(outline, "", readField(array, index));
    next = index + 1;
  }
  skipHoles(array.length);
  return addFields(outline, array, keys.slice(used), mask);
}

function isIndex(key: PropertyKey, { length }: unknown[]): boolean {
  return typeof key === "string" && Number(key) < length && String(Number(key) >>> 0) === key;
}

function collectionOutline(name: string, kind: Kind, items: Iterable<unknown>, { width }: Style): Outline {
  const outline = kind === "Map" ? braces(name) : brackets(name);
  for (const item of items) {
    if (outline.parts.length > width) break;
    add(outline, "", kind === "Map" ? (item as Pair)[0] : item);
    if (kind !== "Map") continue;
    outline.labels.push(" => ");
    outline.parts.push((item as Pair)[1]);
  }
  return outline;
}

function instanceOutline(info: ClassInfo, state: State, style: Style): Outline {
  const { name, kind, hidesState } = info;
  const { mask } = style;
  const { members, elements } = state;
  const parts = new Map([...state.contents, ...state.fields]);
  function take(key: string): unknown {
    const part = parts.get(key);
    parts.delete(key);
    return mask.hidesProperty(key) ? MASKED : part;
  }
  let start: string | undefined;
  if (kind === "Error") start = spellError(take("name"), take("message"), mask);
  if (kind === "RegExp") start = `/${String(take("source"))}/${String(take("flags"))}`;

  parts.delete("stack");
  const keys = kind === "Platform" ? platformKeys(state) : [...parts.keys()];
  // A symbol holds machinery, and the inspect hook writes for one host.
  const shown = keys.filter(
    (key) => typeof key === "string" && key !== "inspect()" && !isDoubt(parts.get(key)),
  ) as string[];
  const isShortened = hidesState || shown.length < parts.size;

  let outline = start === undefined ? braces(name) : suffixed(start, shown.length > 0 || isShortened);
  if (members || elements)
    outline = collectionOutline(
      name,
      kind,
      elements ?? (kind === "Map" ? members! : members!.map(([key]) => key)),
      style,
    );
  for (const key of shown) {
    const label = state.fields.has(key) ? labelOf(key, mask) : key;
    add(outline, `${label}: `, mask.hidesProperty(key) ? HIDDEN : parts.get(key));
  }
  return isShortened ? add(outline, "", LEFT_OUT) : outline;
}

function platformKeys({ contents, fields }: State): PropertyKey[] {
  const own = [...fields.keys()].filter((key) => key !== "isTrusted");
  return [...PLATFORM_PARTS.filter((key) => contents.has(key) && contents.get(key) !== null), ...own];
}

/**
 * Streams, emitters and timers hold descriptors, counters and clocks, which differ from run to run. What explorers and
 * patterns hold differs from release to release.
 */
function isMachinery(value: object, { kind }: ClassInfo): boolean {
  return kind === "Stream" || (kind === "Object" && MACHINERY_MARKS.some((key) => key in value));
}

function spellError(name: unknown, message: unknown, mask: Mask): string {
  const text = typeof message === "string" ? bareOrQuoted(mask.text(message), ENDS_MESSAGE) : format(message);
  return `${asText(name)}: ${text}`;
}

function braces(name: string): Outline {
  return { open: name === "Object" ? "{" : `${name || "anonymous"} {`, labels: [], parts: [], close: "}" };
}

function brackets(name: string): Outline {
  return { open: name === "" ? "[" : `${name} [`, labels: [], parts: [], close: "]" };
}

/** For what is spelt in one piece, and seldom has fields besides. */
function suffixed(text: string, hasFields: boolean): Outline {
  return hasFields ? braces(text) : { open: text, labels: [], parts: [], close: "" };
}

function addFields(outline: Outline, owner: object, keys: readonly PropertyKey[], mask: Mask): Outline {
  for (const key of keys)
    add(outline, `${labelOf(key, mask)}: `, mask.hidesProperty(key) ? HIDDEN : readField(owner, key));
  return outline;
}

function labelOf(key: PropertyKey, mask: Mask): string {
  return typeof key === "string" ? spellKey(mask.text(key)) : `[${mask.text(String(key))}]`;
}

function add(outline: Outline, label: string, part: unknown): Outline {
  outline.labels.push(outline.parts.length > 0 ? `, ${label}` : label);
  outline.parts.push(isDoubt(part) ? LEFT_OUT : part);
  return outline;
}
