import { expect, test } from "vitest";
import { readDocComments } from "../support/doc-comments";
import { compileExamples, runExamples } from "./doc-examples";

// docs/contributing.md says how to write an example.
const { exported, examples } = readDocComments();

test.concurrent("the examples compile under strict, and a type error is found", async () => {
  const planted = { name: "planted", code: 'range("3"); // throws' };
  const errors = await compileExamples([...examples, planted], exported);
  expect(errors.filter((error) => !error.startsWith("planted:")).join("\n")).toBe("");
  expect(errors).toHaveLength(1);
});

test.concurrent("the examples do what their marks say", async () => {
  expect((await runExamples(examples, exported)).join("\n")).toBe("");
});

test.concurrent("an example fails if a mark is wrong, missing or not checked", async () => {
  const right = {
    value: "const lines = range(2);\nlines.toArray();\n// → [0, 1]",
    passes: 'import { expect } from "vitest";\nexpect(range(2).count()).toBe(2); // passes',
    rejects: 'await Promise.reject(new Error("no")); // throws: no',
  };
  const wrong = {
    "wrong value": "range(2).toArray(); // → [0, 2]",
    "wrong value on the next line": 'range(2).count();\n// → "2"',
    "wrong throws": "range(2).toArray(); // throws",
    "wrong passes": 'new EventLog().verify("a"); // passes',
    "no mark": "range(2).toArray(); // [0, 1]",
    "mark in a string": '"1; // → 1";',
    "mark on a declaration": "const n = 1; // → 2",
    "misspelt mark": "1; // → 1\n2; // throws an error",
    "mark that is not reached": "for (const n of range(0)) {\n  n; // → 1\n}",
    "rejection that is not awaited": 'Promise.reject(new Error("no")); // passes',
  };
  const planted = Object.entries({ ...right, ...wrong }).map(([name, code]) => ({ name, code }));
  const failed = (await runExamples(planted, exported)).map((failure) => failure.split(":")[0]);
  expect(failed.sort()).toEqual(Object.keys(wrong).sort());
});
