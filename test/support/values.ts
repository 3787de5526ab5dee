import fc from "fast-check";

// Recipes for values of every kind. Each is a function, so that it can make a second, equal value.

export class Point {
  constructor(x) {
    this.x = x;
  }
}
export const OtherPoint = class Point {
  constructor(x) {
    this.x = x;
  }
};
class Marker {}
class List extends Array {}
class Registry extends Map {}
class Tags extends Set {}
class Stamp extends Date {}
class Bytes extends Uint8Array {}
class HttpError extends Error {
  constructor(status) {
    super("failed");
    this.status = status;
  }
}
const KEY = Symbol("key");

/** `word` is "a" or "b". */
const LEAVES = [
  (word) => word,
  (word) => (word === "a" ? 0 : -0),
  (word) => (word === "a" ? null : undefined),
  (word) => (word === "a" ? NaN : 1n),
  () => new Marker(),
  (word) => new String(word),
  (word) => new Number(word.charCodeAt(0)),
  (word) => new Date(word.charCodeAt(0)),
  (word) => new Stamp(word.charCodeAt(0)),
  (word) => new Error(word),
  (word) => new TypeError(word),
  (word) => new DOMException(word, "AbortError"),
  (word) => Buffer.from(word),
  (word) => Uint8Array.from(Buffer.from(word)),
  (word) => Bytes.from(Buffer.from(word)),
  (word) => Float64Array.of(word === "a" ? 0 : -0, NaN),
  (word) => Uint8Array.from(Buffer.from(word)).buffer,
  (word) => new DataView(Uint8Array.from(Buffer.from(`x${word}`)).buffer, 1),
  (word) => new URL(`file:///${word}`),
  (word) => new URLSearchParams({ q: word }),
  (word) => new Headers({ accept: word }),
  (word) => new Request(`http://localhost/${word}`),
  (word) => new Response(null, { statusText: word }),
  (word) => new CustomEvent(word),
  (word) => AbortSignal.abort(word),
  (word) => new TextDecoder(word === "a" ? "utf-8" : "utf-16le"),
];

const WRAPPERS = [
  (x) => [x],
  (x) => Object.assign([], { 1: x }),
  (x) => [undefined, x],
  (x) => Object.assign([1], { named: x }),
  (x) => List.of(x),
  (x) => ({ x }),
  (x) => ({ x, y: undefined }),
  (x) => ({ [KEY]: x }),
  (x) => Object.defineProperty({}, "x", { get: () => x, enumerable: true }),
  (x) => new Point(x),
  (x) => new OtherPoint(x),
  (x) => new Set([x, {}]),
  (x) => new Set([{}, x]),
  (x) => new Tags([x]),
  (x) => new Map([["k", x]]),
  (x) => new Map([[x, 1]]),
  (x) => new Registry([["k", x]]),
  (x) => Object.assign(new Map(), { named: x }),
  (x) => Object.assign(new Date(0), { named: x }),
  (x) => Object.assign(Uint8Array.of(1), { named: x }),
  (x) => Object.assign(/z/, { named: x }),
  (x) => new HttpError(x),
  (x) => new Error("outer", { cause: [x] }),
  (x) => new AggregateError([x], "several"),
];

const indexIn = (list) => fc.nat(list.length - 1);
const plan = fc.record({
  word: fc.constantFrom("a", "b"),
  leaf: indexIn(LEAVES),
  wrappers: fc.array(indexIn(WRAPPERS), { maxLength: 3 }),
});
const make = ({ word, leaf, wrappers }) => wrappers.reduce((x, i) => WRAPPERS[i](x), LEAVES[leaf](word));

export const values = plan.map((each) => () => make(each));

/** Two recipes that differ in at most one choice, since random pairs would nearly all differ at the top. */
export const similarValues = fc.tuple(plan, plan, fc.nat(4)).map(([first, other, choice]) => {
  const changes = [
    {},
    { word: other.word },
    { leaf: other.leaf },
    { wrappers: [...other.wrappers.slice(0, 1), ...first.wrappers.slice(1)] },
    { wrappers: [...first.wrappers.slice(0, -1), ...other.wrappers.slice(0, 1)] },
  ];
  return [() => make(first), () => make({ ...first, ...changes[choice] })];
});

export class Account {
  #state;
  constructor(state) {
    this.#state = state;
  }
  get state() {
    return this.#state;
  }
  set state(state) {
    this.#state = state;
  }
  is(state) {
    return this.#state === state;
  }
}
