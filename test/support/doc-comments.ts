import { join, relative } from "node:path";
import ts from "typescript";
import { ROOT } from "./child";

const ENTRY_POINTS = {
  "iter-explorer": "src/index.ts",
  "iter-explorer/async": "src/async/index.ts",
  "iter-explorer/event-log": "src/event-log/index.ts",
  "iter-explorer/expect": "src/event-log/expect.ts",
  "iter-explorer/node": "src/node/index.ts",
};

const pathOf = (node) => relative(ROOT, node.getSourceFile().fileName).replaceAll("\\", "/");
const isOurs = (node) => pathOf(node).startsWith("src/");
const hasTag = (node, name) => ts.getJSDocTags(node).some((tag) => tag.tagName.text === name);

const isPublic = (node) =>
  isOurs(node) &&
  !hasTag(node, "internal") &&
  !(node.name && ts.isPrivateIdentifier(node.name)) &&
  !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier);

/** Such as "src/builder/explorer.ts:80 Explorer.filter". */
function label(node) {
  const named = ts.isVariableStatement(node) ? node.declarationList.declarations[0] : node;
  const { line } = node.getSourceFile().getLineAndCharacterOfPosition(node.getStart());
  const names = [node.parent.name, named.name].filter(Boolean).map((name) => name.getText());
  return `${pathOf(node)}:${line + 1} ${names.join(".")}`;
}

/** Reads the exported names, the docs of the public functions and methods, and all examples from `src/`. */
export function readDocComments() {
  const { config } = ts.readConfigFile(join(ROOT, "tsconfig.json"), ts.sys.readFile);
  const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
  const roots = Object.values(ENTRY_POINTS).map((path) => join(ROOT, path));
  // Loading the types of Node and of the test runners would double the time.
  const program = ts.createProgram(fileNames, { ...options, noResolve: true, types: [] });
  const checker = program.getTypeChecker();

  const exported = Object.keys(ENTRY_POINTS).flatMap((from, i) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(roots[i]))).map((alias) => {
      const symbol = alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
      return { from, name: alias.name, symbol, isValue: Boolean(symbol.flags & ts.SymbolFlags.Value) };
    }),
  );
  return {
    exported,
    hovers: hoversOf(checker, exported),
    examples: program.getSourceFiles().filter(isOurs).flatMap(examplesIn),
  };
}

/** What an editor shows for each public name. A method without a comment shows that of the method it overrides. */
function hoversOf(checker, exported) {
  const hovers = new Map();
  const seen = new Set();
  const isNew = (thing) => !seen.has(thing) && seen.add(thing);

  function add(symbol, signatures, needsExample) {
    const [declaration] = symbol.declarations;
    const current = signatures.filter((signature) => !hasTag(signature.declaration, "deprecated"));
    const isFunction = symbol.flags & (ts.SymbolFlags.Function | ts.SymbolFlags.Method);
    const documented = isFunction ? current : [symbol];
    const tags = [symbol, ...current].flatMap((each) => each.getJsDocTags(checker));
    if (documented.length === 0) return;
    hovers.set(declaration, {
      name: label(declaration),
      lacksDescription: documented.some((each) => each.getDocumentationComment(checker).length === 0),
      lacksExample: needsExample && !tags.some(({ name }) => name === "example"),
    });
    for (const signature of signatures) visitType(signature.getReturnType());
  }

  const signaturesOf = (symbol) =>
    checker
      .getNonNullableType(checker.getTypeOfSymbol(symbol))
      .getCallSignatures()
      .filter(({ declaration }) => declaration && !hasTag(declaration, "internal"));

  function visitType(type) {
    if (!isNew(type)) return;
    if (type.isUnionOrIntersection()) return type.types.forEach(visitType);
    if (!(type.flags & ts.TypeFlags.Object)) return;
    if (type.objectFlags & ts.ObjectFlags.Reference) checker.getTypeArguments(type).forEach(visitType);
    for (const member of type.getProperties()) {
      const declaration = member.declarations?.find(isPublic);
      // A property of an interface that holds a function is a callback, which the user writes.
      if (!declaration || ts.isPropertySignature(declaration) || !isNew(declaration)) continue;
      const signatures = signaturesOf(member);
      if (signatures.length > 0) add(member, signatures, true);
    }
  }

  for (const { name, symbol, isValue } of exported) {
    if (isValue) add(symbol, signaturesOf(symbol), !(symbol.flags & ts.SymbolFlags.Class));
    if (symbol.flags & ts.SymbolFlags.Class) visitType(checker.getTypeOfSymbol(symbol));
    if (symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface) && !name.endsWith("Options")) {
      visitType(checker.getDeclaredTypeOfSymbol(symbol));
    }
  }
  return [...hovers.values()].sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
}

function examplesIn(node) {
  const examples = (node.jsDoc ?? [])
    .flatMap(({ tags }) => tags ?? [])
    .filter((tag) => tag.tagName.text === "example")
    .map((tag) => ({ name: label(node), code: ts.getTextOfJSDocComment(tag.comment) ?? "" }));
  ts.forEachChild(node, (child) => void examples.push(...examplesIn(child)));
  return examples;
}
