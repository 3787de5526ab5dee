import { MANUAL } from "./.ci/site/contents.js";
import tsup from "./tsup.config.js";

/** @type {Partial<import("typedoc").TypeDocOptions>} */
export default {
  entryPoints: Object.values(tsup.entry),
  projectDocuments: Object.values(MANUAL).flat(),
  out: "site",
  plugin: ["./.ci/site/arrange.js", "./.ci/site/show-files.js", "./.ci/site/check-links.js"],
  customCss: ".ci/site/style.css",

  excludeInternal: true,
  excludeExternals: true,
  // Source links would name the remote of whoever builds the site.
  disableSources: true,
  disableGit: true,
  // `npm run lint` checks the types.
  skipErrorChecking: true,
  validation: { notExported: false },
  treatWarningsAsErrors: true,

  categoryOrder: [
    "Pipelines",
    "Async pipelines",
    "Search",
    "EventLog",
    "Matchers",
    "Log files",
    "Protocol",
    "*",
  ],
  groupOrder: [...Object.keys(MANUAL), "Reference", "Methods", "*"],
  sort: ["documents-first", "kind", "instance-first", "alphabetical-ignoring-documents"],
  kindSortOrder: ["Module", "Function", "Variable", "Class", "Interface", "TypeAlias"],
  sortEntryPoints: false,
  navigation: { includeCategories: true, includeGroups: true, includeFolders: false },
  headings: { readme: false, document: false },
  useFirstParagraphOfCommentAsSummary: true,
  visibilityFilters: {},
  includeHierarchySummary: false,
  searchInComments: true,
  searchInDocuments: true,
  hideGenerator: true,
};
