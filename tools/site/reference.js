// Has TypeDoc write the doc comments as Markdown, and adds an overview.
import { writeFileSync } from "node:fs";
import { Application, OptionDefaults, ReflectionKind } from "typedoc";
import { MarkdownTheme } from "typedoc-plugin-markdown";
import tsup from "../../tsup.config.js";
import { arrange } from "./arrange.js";
import { CATEGORIES, METHODS } from "./contents.js";

const OPTIONS = {
  entryPoints: Object.values(tsup.entry),
  plugin: ["typedoc-plugin-markdown", arrange],
  theme: "plain",
  readme: "none",
  entryFileName: "index",
  excludeInternal: true,
  excludeExternals: true,
  // Source links would name the remote of whoever builds the site.
  disableSources: true,
  disableGit: true,
  // `npm run lint` checks the types.
  skipErrorChecking: true,
  blockTags: [...OptionDefaults.blockTags, "@ts-ignore"],
  validation: { notExported: false },
  sort: ["source-order"],
  sortEntryPoints: false,
  categoryOrder: [...CATEGORIES, "*"],
  hidePageHeader: true,
  hideBreadcrumbs: true,
  parametersFormat: "none",
  useCodeBlocks: true,
  expandParameters: true,
  sanitizeComments: true,
};

/** A name has its signature, comment and example under one heading, so that the search finds them as one section. */
class PlainTheme extends MarkdownTheme {
  getRenderContext(page) {
    const context = super.getRenderContext(page);
    const { partials, helpers } = context;
    const { comment, hierarchy } = partials;
    // A signature is a block of code, which can hold no link to the type of its options.
    const describe = ({ name, comment, type }) => {
      if (comment?.summary.length) return `\`${name}\`: ${helpers.getCommentParts(comment.summary)}`;
      return name === "options" && type.reflection ? `The options are ${partials.someType(type)}.` : [];
    };
    Object.assign(partials, {
      pageTitle: () => titleOf(page.model),
      inheritance: () => "",
      hierarchy: (...args) => (page.model.name in METHODS ? "" : hierarchy(...args)),
      comment: (model, options) => comment(model, options).replace(/^(#+ |\*\*)Examples?(\*\*)?$/gm, ""),
      signature: (model, { hideTitle, accessor }) =>
        [
          hideTitle ? [] : partials.signatureTitle(model, { accessor }),
          (model.comment ?? model.parent.comment)
            ? partials.comment(model.comment ?? model.parent.comment)
            : [],
          ...(model.parameters ?? []).map(describe),
        ]
          .flat()
          .join("\n\n"),
      signatures: (model, options) =>
        model.signatures.map((each) => partials.signature(each, options)).join("\n\n"),
    });
    return context;
  }
}

function titleOf({ name, parent }) {
  return parent?.name.startsWith("iter-explorer") ? `${name}\n\nFrom \`${parent.name}\`.` : name;
}

export async function writeReference(out) {
  const app = await Application.bootstrapWithPlugins({ ...OPTIONS, out });
  app.renderer.defineTheme("plain", PlainTheme);
  let router;
  app.renderer.on("beginRender", () => (router = app.renderer.router));
  const project = await app.convert();
  app.validate(project);
  await app.generateOutputs(project);
  if (app.logger.hasErrors() || app.logger.hasWarnings()) throw new Error("TypeDoc has found faults.");
  writeFileSync(`${out}/index.md`, overview(project, router));
}

function overview(project, router) {
  const link = (reflection) => `[${reflection.name}](${router.getFullUrl(reflection)})`;
  const line = (title, members) =>
    members.length > 0 ? `- **${title}:** ${members.map(link).join(", ")}` : [];
  const categoryOf = ({ parent, id }) =>
    parent.categories?.find(({ children }) => children.some((child) => child.id === id))?.title;
  const isValue = (each) => each.kindOf(ReflectionKind.Function | ReflectionKind.Variable);
  const exported = project.children
    .flatMap(({ children }) => children)
    .filter((each) => !each.kindOf(ReflectionKind.Namespace))
    .sort((a, b) => a.name.localeCompare(b.name, "en"));

  const sections = CATEGORIES.map((category) => {
    const names = exported.filter((each) => categoryOf(each) === category);
    const large = names.find((each) => each.name in METHODS && each.kindOf(ReflectionKind.ClassOrInterface));
    const groups = large?.groups.filter(({ title }) => title in METHODS[large.name]) ?? [];
    return [
      `## ${category}\n`,
      line("Functions", names.filter(isValue)),
      groups.flatMap(({ title, children }) => line(title, children)),
      line(
        "Classes and types",
        names.filter((each) => !isValue(each)),
      ),
    ]
      .flat()
      .join("\n");
  });
  return ["---\nsearch: false\n---\n# Reference", ...sections].join("\n\n");
}
