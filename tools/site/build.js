// npm run docs: gathers the manual and the reference as Markdown in site/source, and has VitePress make site/html of it.
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, extname } from "node:path";
import { build } from "vitepress";
import { brokenLinks } from "./broken-links.js";
import { MANUAL } from "./contents.js";
import { writeReference } from "./reference.js";

const FENCE = "````";
const LINK_TO_CODE = /(?<=\]\([^)\s]*(?:\.[jt]s|\.json|LICENSE))(?=\))/g;

function write(path, content) {
  mkdirSync(dirname(`site/source/${path}`), { recursive: true });
  writeFileSync(`site/source/${path}`, content);
}

/** A file of code gets a page that shows it, and links lead there. */
function addFile(path, to = path) {
  const text = readFileSync(path, "utf8");
  if (path.endsWith(".md")) return write(to, text.replace(LINK_TO_CODE, ".md"));
  if (path.endsWith(".svg")) return write(to, text);
  const code = `${FENCE}${extname(path).slice(1)}\n${text.trimEnd()}\n${FENCE}`;
  write(`${to}.md`, `---\nsearch: false\n---\n# ${path.split("/").at(-1)}\n\n${code}\n`);
}

const docs = readdirSync("docs", { recursive: true })
  .map((name) => `docs/${name.replaceAll("\\", "/")}`)
  .filter((path) => statSync(path).isFile());
const listed = Object.values(MANUAL).flat();
const unlisted = docs.filter((path) => path.endsWith(".md") && !listed.includes(path));
if (unlisted.length > 0) throw new Error(`tools/site/contents.js does not list ${unlisted.join(", ")}`);

rmSync("site", { recursive: true, force: true });
addFile("README.md", "index.md");
for (const path of [...docs, "CHANGELOG.md", "LICENSE"]) addFile(path);
await writeReference("site/source/reference");
await build("tools/site");

const problems = [...brokenLinks("site/html")];
if (problems.length > 0) throw new Error(problems.join("\n"));
