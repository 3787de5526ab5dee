// A TypeDoc plugin that names and groups the pages, and adds the types that signatures use but no entry point exports.
import { readdirSync, readFileSync } from "node:fs";
import {
  Comment,
  CommentTag,
  Converter,
  makeRecursiveVisitor,
  ReflectionFlag,
  ReflectionKind,
  TypeScript as ts,
} from "typedoc";
import tsup from "../../tsup.config.js";
import { MANUAL } from "./contents.js";

const PAGES = Object.entries(MANUAL).flatMap(([group, paths]) => paths.map((path) => ({ group, path })));
const text = (text) => [{ kind: "text", text }];
const isShown = (reflection) =>
  !reflection ||
  (!reflection.flags.isPrivate &&
    !reflection.comment?.hasModifier("@internal") &&
    isShown(reflection.parent));

export function load(app) {
  for (const name of readdirSync("docs").filter((name) => name.endsWith(".md"))) {
    if (PAGES.some(({ path }) => path === `docs/${name}`)) continue;
    app.logger.error(`docs/${name} is missing from .ci/site/contents.js`);
  }
  // This has to run before TypeDoc's own listeners, which read the groups and resolve the types.
  app.converter.on(Converter.EVENT_RESOLVE_BEGIN, arrange, 1);
}

function arrange(context) {
  const { project } = context;
  for (const { group, path } of PAGES) {
    const page = project.documents.find((each) => project.files.getReflectionPath(each).endsWith(`/${path}`));
    page.name = /^# (.*)/m.exec(readFileSync(path, "utf8"))[1].replaceAll("`", "");
    page.frontmatter.group = group;
  }
  Object.keys(tsup.entry).forEach((entry, i) => {
    project.children[i].name = entry === "index" ? "iter-explorer" : `iter-explorer/${entry}`;
  });
  const exported = project.children.flatMap((module) => module.children);
  addSupportingTypes(context);
  linkToExports(project, exported);
  for (const each of exported) showAsFunction(project, each);
  for (const module of project.children) {
    module.comment ??= new Comment();
    module.comment.blockTags.push(new CommentTag("@group", text("Reference")));
  }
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
