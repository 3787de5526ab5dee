import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { INTERNAL_NAMES } from "../../.ci/internal-names.js";
import { ROOT } from "../support/child";

// Most tests run the source, and so would not notice a property that only the build renames.

test("no published type has a property that the build renames", () => {
  const surface = readFileSync(join(ROOT, "test/surface/api.txt"), "utf8");
  const members = surface.match(/(?<=(?:^|[{;]) *(?:(?:readonly|protected|static|get) )*)\w+(?=\??[:(<])/gm);
  expect(members).toContain("checkPoint");
  expect(members.filter((name) => INTERNAL_NAMES.includes(name))).toEqual([]);
});

test("such a property is used only on types of our own, and never by a string", () => {
  const { config } = ts.readConfigFile(join(ROOT, "tsconfig.json"), ts.sys.readFile);
  const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
  const program = ts.createProgram(fileNames, options);
  const checker = program.getTypeChecker();
  const [suspects, used] = [[], new Set()];

  /** A cast to a type that is written on the spot is how we look at foreign objects. */
  const isForeign = (origin) =>
    origin.getSourceFile().isDeclarationFile || ts.isAsExpression(origin.parent.parent);
  function originsOf(type, name) {
    const types = type?.isUnion() ? type.types : [type ?? []].flat();
    return types.flatMap((each) => checker.getApparentType(each).getProperty(name)?.declarations ?? []);
  }
  function isSuspect(node, name) {
    const { parent } = node;
    if (ts.isStringLiteral(node))
      return ts.isElementAccessExpression(parent) || /^hasMethod\(|^"\w+" in /.test(parent.getText());
    if (ts.isObjectLiteralExpression(parent))
      return originsOf(checker.getContextualType(parent), name).some(isForeign);
    const owner = ts.isPropertyAccessExpression(node)
      ? node.expression
      : ts.isObjectBindingPattern(parent) && parent;
    const origins = owner && originsOf(checker.getTypeAtLocation(owner), name);
    return origins && (origins.length === 0 || origins.some(isForeign));
  }
  function visit(node) {
    const name = ts.isStringLiteral(node) ? node.text : (node.propertyName ?? node.name)?.text;
    if (INTERNAL_NAMES.includes(name)) {
      used.add(name);
      if (isSuspect(node, name)) suspects.push(`${node.getSourceFile().fileName}: ${node.getText()}`);
    }
    ts.forEachChild(node, visit);
  }
  for (const file of program.getSourceFiles()) if (!file.isDeclarationFile) visit(file);
  expect([suspects, INTERNAL_NAMES.filter((name) => !used.has(name))]).toEqual([[], []]);
});
