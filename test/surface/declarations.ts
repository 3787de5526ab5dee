import { readFileSync } from "node:fs";
import { join, posix, resolve as resolvePath } from "node:path";
import ts from "typescript";
import { ROOT } from "../support/child";

const { exports: entryPoints } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));

/** Reads the built type declarations for `condition`, which is "import" or "require". */
export function readSurface(condition) {
  const files = Object.entries(entryPoints)
    .filter(([, targets]) => targets[condition])
    .map(([path, targets]) => [posix.join("iter-explorer", path), join(ROOT, targets[condition].types)]);
  const options = { module: ts.ModuleKind.NodeNext, strict: true, types: [] };
  const program = ts.createProgram(
    files.map(([, file]) => file),
    options,
  );
  const checker = program.getTypeChecker();
  const resolve = (symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const isOurs = (node) => resolvePath(node.getSourceFile().fileName).startsWith(join(ROOT, "dist"));
  const statementOf = (node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node);
  const statementsOf = (symbol) =>
    (resolve(symbol).declarations ?? [])
      .map(statementOf)
      .filter((node) => isOurs(node) && node.parent && ts.isSourceFile(node.parent));

  const entries = files.map(([name, file]) => {
    const source = program.getSourceFile(file);
    const exports = checker.getExportsOfModule(checker.getSymbolAtLocation(source)).map((symbol) => ({
      name: symbol.name,
      isType: ts.isTypeOnlyImportOrExportDeclaration(symbol.declarations[0]),
      statements: statementsOf(symbol),
    }));
    exports.sort((a, b) => (a.name < b.name ? -1 : 1));
    return { name, exports, augmentations: source.statements.filter(ts.isModuleDeclaration) };
  });

  // A type that is not exported is part of the surface all the same if an export mentions it.
  const reachable = new Set(
    entries.flatMap((entry) => [...entry.exports.flatMap((each) => each.statements), ...entry.augmentations]),
  );
  for (const statement of reachable) {
    for (const node of descendants(statement).filter(ts.isIdentifier)) {
      const symbol = checker.getSymbolAtLocation(node);
      for (const each of symbol ? statementsOf(symbol) : []) reachable.add(each);
    }
  }
  return { entries, statements: [...reachable], checker };
}

export function descendants(node) {
  const all = [node];
  for (const each of all) ts.forEachChild(each, (child) => void all.push(child));
  return all;
}

export function print(node) {
  return ts
    .createPrinter({ removeComments: true })
    .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile());
}
