import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { evaluate } from "../../docs/examples/spec-parser/arithmetic";
import * as p from "../../docs/examples/spec-parser/combinators";
import { parseNodeSpec } from "../../docs/examples/spec-parser/node-spec";
import { Input, parse } from "../../docs/examples/spec-parser/parser";
import { check } from "../support/seeded";
import { SLOW } from "../support/sizes";

test.each([
  ["mix(Frame<a,b>/2)(Frame)", "mix", ["Frame<a,b>", "Frame<a,b>"], ["Frame"]],
  ["noise(Frame)", "noise", [], ["Frame"]],
  ["sink(A)()", "sink", ["A"], []],
  [" fx.blur ( M[a , L{b,c}] ) ( A )", "fx.blur", ["M[a,L{b,c}]"], ["A"]],
  ["größe(f(a,b),B/3)(C/2)", "größe", ["f(a,b)", "B", "B", "B"], ["C", "C"]],
])("reads %s", (text, name, inputs, outputs) => {
  expect(parseNodeSpec(text)).toEqual({ name, inputs, outputs });
});

test.each([
  [parseNodeSpec, "", 0, "expected a name, found the end"],
  [parseNodeSpec, "mix(A<a,b)(A)", 9, '">", found ")"'],
  [parseNodeSpec, "mix(A,)(A)", 6, 'expected a name, found ")"'],
  [parseNodeSpec, "mix(A)(A)(A)", 9, 'expected the end, found "("'],
  [parseNodeSpec, "mix(A/ 0)(A)", 7, "a count must be from 1 to 64, found 0"],
  [parseNodeSpec, "mix(A/99999999999)(A)", 6, "a count must be from 1 to 64"],
  [evaluate, "1 + * 2", 4, 'expected "-" or a number or "(", found "*"'],
  [evaluate, "(1 + 2", 6, '")", found the end'],
  [evaluate, "1 😀", 2, 'found "😀"'],
])("an error gives the position: %#", (read, text, position, problem) => {
  expect(() => read(text)).toThrow(
    expect.objectContaining({ name: "ParseError", position, message: expect.stringContaining(problem) }),
  );
});

test("arithmetic agrees with the tree that the text was printed from", () => {
  const operations = {
    "+": (a, b) => a + b,
    "-": (a, b) => a - b,
    "*": (a, b) => a * b,
    "/": (a, b) => a / b,
  };
  const inside = (term, rank) => (term.rank < rank ? `(${term.text})` : term.text);
  const { term } = fc.letrec((tie) => ({
    term: fc.oneof(
      { maxDepth: 5 },
      fc.nat(99).map((n) => ({ text: `${n / 4}`, value: n / 4, rank: 3 })),
      tie("term").map((a) => ({ text: `-${inside(a, 3)}`, value: -a.value, rank: 3 })),
      fc.tuple(tie("term"), fc.constantFrom(..."+-*/"), tie("term")).map(([a, sign, b]) => {
        const rank = "+-".includes(sign) ? 1 : 2;
        const text = `${inside(a, rank)} ${sign}${inside(b, rank + 1)}`;
        return { text, value: operations[sign](a.value, b.value), rank };
      }),
    ),
  }));
  check(fc.property(term, ({ text, value }) => void expect(evaluate(text)).toBe(value)));
});

test("the combinators accept what the same regular expression accepts", () => {
  const { grammar } = fc.letrec((tie) => {
    const two = fc.tuple(tie("grammar"), tie("grammar"));
    return {
      grammar: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom("a", "b", "ab").map((word) => [p.literal(word), word]),
        two.map(([a, b]) => [p.sequence(a[0], b[0]), a[1] + b[1]]),
        two.map(([a, b]) => [p.alternative(a[0], b[0]), `(${a[1]}|${b[1]})`]),
        tie("grammar").map((a) => [p.optional(a[0]), `(${a[1]})?`]),
        tie("grammar").map((a) => [p.repeat(a[0]), `(${a[1]})*`]),
      ),
    };
  });
  const texts = fc.string({ unit: fc.constantFrom("a", "b"), maxLength: 5 });
  check(
    fc.property(grammar, texts, ([parser, source], text) => {
      const accepted = parser(new Input(text), 0, 0).some(({ end }) => end === text.length);
      expect(accepted).toBe(new RegExp(`^${source}$`).test(text));
    }),
  );
});

test("parses come longest first, and only on demand", () => {
  const letters = p.repeat(p.token("a letter", /[a-z]/));
  expect([...letters(new Input("abc"), 0, 0)].map(({ value }) => value().join(""))).toEqual([
    "abc",
    "ab",
    "a",
    "",
  ]);

  const untried = vi.fn();
  const bound = vi.fn((value) => value.length);
  expect(parse(p.alternative(p.sequence(p.bind(letters, bound), p.literal("c")), untried), "abc")).toEqual([
    2,
    "c",
  ]);
  expect([untried.mock.calls.length, bound.mock.calls.length]).toEqual([0, 1]);
});

test("a literal is text, not a pattern", () => {
  expect(() => parse(p.literal("a.*"), "abc")).toThrow('expected "a.*"');
});

test("nesting is refused past the limit, left recursion included", () => {
  const nested = (levels) => `${"(".repeat(levels)}1${")".repeat(levels)}`;
  expect(evaluate(nested(p.NESTING_LIMIT))).toBe(1);
  expect(() => evaluate(nested(100_000))).toThrow("at position 101: nested deeper than 100 levels");
  expect(() => parseNodeSpec(`n(${"A<".repeat(500)}`)).toThrow("nested deeper than 100 levels");
  const leftRecursive = p.recursive((self) => p.sequence(self, p.literal("a")));
  expect(() => parse(leftRecursive, "a")).toThrow("at position 0: nested deeper");
});

test("length has no limit, also when the text fails at its very end", SLOW, () => {
  const long = "1+".repeat(20_000);
  expect(evaluate(`${long}1`)).toBe(20_001);
  expect(() => evaluate(long)).toThrow("at position 40000");
});
