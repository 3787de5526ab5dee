import { transformSync } from "esbuild";
import ts from "typescript";

/** Getters that change something. */
export const EFFECTS = [
  'return "https://x/" + this.#n++;',
  "return `https://x/${this.#n++}`;",
  'return "/*" + this.#n++ + "*/";',
  'return "a".replaceAll(/\\//g, "") + this.#n++;',
  'return "https://x/" + this.#pool.take();',
  "return this.#pool.get();",
  "return this.#pool?.get();",
  "return this.#pool.take?.();",
  "return this.#items.shift();",
  "return (this.#n <<= 1);",
  "return (this.#n ^= 1);",
  "({ length: this.#n } = this.#items); return 1;",
  "return this.#pool.take`x`;",
  "return `id ${this.counted}`;",
  "const { counted } = this; return counted;",
  "return this.#secret;",
];

/** Getters that only read, each with how its value is printed. */
export const READS = [
  ["return this.#n;", "1"],
  ['return "https://x/" + this.#n;', '"https://x/1"'],
  ["return `https://x/${encodeURIComponent(this.#n)}?a=b`;", '"https://x/1?a=b"'],
  ['return this.#map.get("k"); // n++', "2"],
  ["return this.#items.slice(1);", "[2, 3]"],
  ["return this.doubled + 1;", "3"],
];

/** The source of a function that gives an instance with this getter, and a way to see all that the getter could change. */
export function makerOf(body) {
  return `function make() {
    class Pool {
      left = [1, 2, 3];
      get() { return this.left.pop(); }
      take() { return this.left.pop(); }
    }
    const twice = (n) => 2 * n;
    class Subject {
      #n = 1;
      #items = [1, 2, 3];
      #pool = new Pool();
      #map = new Map([["k", 2]]);
      get #secret() { return this.#n++; }
      get counted() { return this.#n++; }
      get doubled() { return twice(this.#n); }
      get value() {
        ${body}
      }
      static stateOf(it) { return JSON.stringify([it.#n, it.#items, it.#pool]); }
    }
    const subject = new Subject();
    return [subject, () => Subject.stateOf(subject)];
  }`;
}

export const COMPILERS = {
  "as written": (code) => code,
  tsc: (code) => ts.transpile(code, { target: ts.ScriptTarget.ES2017 }),
  esbuild: (code) => transformSync(code, { target: "es2017" }).code,
  "a minifier": (code) => transformSync(code, { minify: true }).code,
  "a minifier for old engines": (code) => transformSync(code, { minify: true, target: "es2017" }).code,
};
