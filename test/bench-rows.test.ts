import { expect, test } from "vitest";
import { methodOf, operators, terminals } from "../bench/methods.js";
import { explore } from "../src";
import { exploreAsync } from "../src/async";
import { methodsOf } from "./support/operators";

test.each([
  ["sync", explore([]), []],
  ["async", exploreAsync([]), ["toReadableStream"]],
])("every %s operator and terminal has a row in the benchmark", (kind, explorer, inherited) => {
  const rows = [...operators, ...terminals].filter(({ only = kind }) => only === kind);
  expect(new Set(rows.map(methodOf))).toEqual(
    new Set([...Object.values(methodsOf(explorer)).flat(), ...inherited]),
  );
});
