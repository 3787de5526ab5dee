import { createRequire } from "node:module";
import ts from "typescript";
import { expect, test } from "vitest";
import { descendants, print, readSurface } from "./declarations";

const surface = readSurface("import");
const nameOf = (node) => (node.name ?? node.declarationList.declarations[0].name).getText();

function record({ entries, statements }) {
  const lists = entries.map(({ name, exports }) =>
    [`## ${name}`, ...exports.map((each) => (each.isType ? "type " : "") + each.name)].join("\n"),
  );
  const sorted = statements.toSorted((a, b) => +(nameOf(a) > nameOf(b)) - +(nameOf(a) < nameOf(b)));
  return `${[...lists, ["## Declarations", ...sorted.map(print)].join("\n")].join("\n\n")}\n`;
}

test("the exports and their types are those recorded in api.txt", async () => {
  await expect(record(surface)).toMatchFileSnapshot("api.txt");
  expect(record(readSurface("require"))).toBe(record(surface));
});

test.each(surface.entries)("$name exports at run time just what its types say", async ({ name, exports }) => {
  const values = exports.filter((each) => !each.isType).map((each) => each.name);
  expect(Object.keys(await import(name)).sort()).toEqual(values);
  expect(Object.keys(createRequire(import.meta.url)(name)).sort()).toEqual(values);
});

test("no declaration but `log.fn` mentions `any`, and none a type of the inside", () => {
  const loose = surface.statements
    .flatMap((statement) => (ts.isClassDeclaration(statement) ? statement.members : [statement]))
    .filter((node) => descendants(node).some(({ kind }) => kind === ts.SyntaxKind.AnyKeyword));
  expect(loose.map(nameOf)).toEqual(["fn", "fn"]);
  expect(
    surface.statements.map(nameOf).filter((name) => /^(Layer|Sink|Pump|Store|Step)$/.test(name)),
  ).toEqual([]);
});

test("every export, and every public member of one, has a doc comment", () => {
  const isPublic = (member) =>
    member.name &&
    !ts.isComputedPropertyName(member.name) &&
    !(ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Private);
  const exported = surface.entries.flatMap(({ exports }) => exports.flatMap((each) => each.statements));
  const classes = surface.statements.filter(ts.isClassDeclaration);
  const members = [...exported, ...classes].flatMap((node) => node.members?.filter(isPublic) ?? []);
  // An override shows the comment of the method that it overrides.
  const isDocumented = (node) =>
    node.jsDoc ||
    (node.name &&
      surface.checker.getSymbolAtLocation(node.name).getDocumentationComment(surface.checker).length);
  expect(members.length).toBeGreaterThan(100);
  expect([...exported, ...members].filter((node) => !isDocumented(node)).map(nameOf)).toEqual([]);
});
