import { readFileSync } from "node:fs";
import { MANUAL } from "../contents.js";

const { name, description } = JSON.parse(readFileSync("package.json", "utf8"));

const page = (path) => ({
  text: /^# (.*)/m.exec(readFileSync(path, "utf8"))[1].replaceAll("`", ""),
  link: `/${path}`,
});
const reference = {
  text: "Reference",
  items: [
    { text: "All names", link: "/reference/" },
    { text: "Explorer", link: "/reference/iter-explorer/classes/Explorer" },
    { text: "AsyncExplorer", link: "/reference/iter-explorer/async/interfaces/AsyncExplorer" },
    { text: "EventLog", link: "/reference/iter-explorer/event-log/classes/EventLog" },
  ],
};
const manual = Object.entries(MANUAL).map(([text, paths]) => ({ text, items: paths.map(page) }));

/** The search gives a section of the manual first, and a sync method before its async namesake. This runs in the browser. */
const boostDocument = (url) =>
  /\/docs\/(?!contributing)/.test(url) ? 1.3 : url.includes("/Explorer.html") ? 1.25 : 1;

/** Lets a chain of calls in a sentence or table break at its brackets, rather than within a name or not at all. */
function breakAtBrackets({ renderer: { rules } }) {
  const render = rules.code_inline;
  rules.code_inline = (...args) => render(...args).replaceAll(/\((?!\))|\)(?=\.)/g, "$&<wbr>");
}

export default {
  title: name,
  description,
  srcDir: "../../site/source",
  outDir: "../../site/html",
  cacheDir: "../../site/cache",
  markdown: { config: breakAtBrackets },
  themeConfig: {
    nav: [{ text: "Reference", link: "/reference/" }],
    sidebar: manual.toSpliced(3, 0, reference),
    outline: [2, 3],
    // Many names differ by one letter, so a fuzzy search would give `izip` for "gzip".
    search: {
      provider: "local",
      options: { miniSearch: { searchOptions: { boostDocument, fuzzy: false } } },
    },
  },
};
