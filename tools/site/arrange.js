// A TypeDoc plugin that groups the methods, and adds the types that signatures use but no entry point exports.
import {
  Comment,
  Converter,
  makeRecursiveVisitor,
  ReflectionFlag,
  ReflectionGroup,
  ReflectionKind,
  TypeScript as ts,
} from "typedoc";
import tsup from "../../tsup.config.js";
import { METHODS } from "./contents.js";

const text = (text) => [{ kind: "text", text }];
const isShown = (reflection) =>
  !reflection ||
  (!reflection.flags.isPrivate &&
    !reflection.comment?.hasModifier("@internal") &&
    isShown(reflection.parent));

export function arrange(app) {
  // The one has to run before TypeDoc's own listeners, which resolve the types, and the other after they have made groups.
  app.converter.on(Converter.EVENT_RESOLVE_BEGIN, complete, 1);
  app.converter.on(Converter.EVENT_END, ({ project }) => {
    for (const each of project.getReflectionsByKind(ReflectionKind.ClassOrInterface))
      if (each.name in METHODS) groupMethods(each, METHODS[each.name]);
  });
}

function groupMethods(owner, table) {
  const methods = new Map(owner.getChildrenByKind(ReflectionKind.Method).map((each) => [each.name, each]));
  const groups = Object.entries(table).map(([title, names]) => {
    const children = names.split(" ").flatMap((name) => methods.get(name) ?? []);
    for (const { name } of children) methods.delete(name);
    return Object.assign(new ReflectionGroup(title, owner), { children });
  });
  const forgotten = [...methods.keys()].filter((name) => !name.startsWith("["));
  if (forgotten.length > 0) throw new Error(`tools/site/contents.js lacks ${owner.name}.${forgotten[0]}`);
  owner.groups.find(({ title }) => title === "Methods").children = [...methods.values()];
  owner.groups = [...groups, ...owner.groups].filter(({ children }) => children.length > 0);
}

function complete(context) {
  const { project } = context;
  Object.keys(tsup.entry).forEach((entry, i) => {
    project.children[i].name = entry === "index" ? "iter-explorer" : `iter-explorer/${entry}`;
  });
  const exported = project.children.flatMap((module) => module.children);
  addSupportingTypes(context);
  linkToExports(project, exported);
  for (const each of exported) showAsFunction(project, each);
  // A type such as `ChainSearch` would repeat all methods of `Explorer`, and so would the search.
  for (const method of project.getReflectionsByKind(ReflectionKind.Method))
    if (method.flags.isInherited && !(method.parent.name in METHODS)) project.removeReflection(method);
}

/** Without these, the site would not show the fields of many options, or the methods of `call(fn)`. */
function addSupportingTypes(context) {
  const { project, converter } = context;
  const [program] = context.programs;
  const checker = program.getTypeChecker();
  context.setActiveProgram(program);
  const module = context.createDeclarationReflection(
    ReflectionKind.Module,
    undefined,
    undefined,
    "Supporting types",
  );
  module.comment = new Comment(text("These types appear in signatures. They cannot be imported by name."));
  context.finalizeDeclarationReflection(module);

  const visitor = makeRecursiveVisitor({
    reference({ symbolId }) {
      if (!symbolId?.fileName || project.getReflectionFromSymbolId(symbolId)) return;
      const file = program.getSourceFile(symbolId.fileName);
      if (!file || file.isDeclarationFile) return;
      const kinds = ts.SymbolFlags.Interface | ts.SymbolFlags.TypeAlias;
      const symbol = checker.resolveName(symbolId.qualifiedName, file, kinds, true);
      if (symbol) converter.convertSymbol(context.withScope(module), checker.getExportSymbolOfSymbol(symbol));
    },
  });
  // A supporting type may in turn use others.
  for (let count; count !== (count = module.children?.length ?? 0);) {
    for (const { type } of Object.values(project.reflections).filter(isShown)) type?.visit(visitor);
  }
  context.setActiveProgram(undefined);
}

/** Lets a link in a comment name an export of any entry point, even one that its file does not import. */
function linkToExports(project, exported) {
  for (const { comment } of Object.values(project.reflections)) {
    for (const part of comment
      ? [...comment.summary, ...comment.blockTags.flatMap((tag) => tag.content)]
      : []) {
      if (part.tag === "@link") part.target ??= exported.find(({ name }) => name === part.text);
    }
  }
}

/** A constant that holds a function, such as `explore`, is a function to its users. */
function showAsFunction(project, constant) {
  const holder = constant.type?.declaration ?? constant.type?.reflection;
  if (constant.kind !== ReflectionKind.Variable || !holder?.signatures) return;
  const { signatures } = holder;
  for (const signature of signatures) Object.assign(signature, { parent: constant, name: constant.name });
  holder.signatures = undefined;
  project.removeReflection(holder);
  Object.assign(constant, {
    kind: ReflectionKind.Function,
    signatures,
    type: undefined,
    defaultValue: undefined,
  });
  constant.setFlag(ReflectionFlag.Const, false);
}
