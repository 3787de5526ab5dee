import { transformSync } from "esbuild";
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, runExample, runNode, scratchFolder } from "./support/child";
import { tableFor, terminals } from "./support/operators";

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const docs = readdirSync(join(ROOT, "docs"), { recursive: true }).filter((name) => name.endsWith(".md"));
const pages = ["README.md", ...docs.map((name) => `docs/${name}`)];

// A `text` block right after another block is its output.
const BLOCK = /^```(\w*)\n([^]*?)^```$(?:\n\n```text\n([^]*?)^```$)?/gm;
const blocks = pages.flatMap((page) =>
  [...read(page).matchAll(BLOCK)].map(([, language, code, output], i) => ({
    name: `${page.replace(/\W/g, "-")}-${i + 1}`,
    language,
    code,
    output,
  })),
);
const written = (...languages) => blocks.filter(({ language }) => languages.includes(language));

// A project in which the package and the development tools are installed.
const project = scratchFolder();
mkdirSync(join(project, "node_modules"));
symlinkSync(ROOT, join(project, "node_modules/iter-explorer"));
for (const name of ["@types", "acorn", "csv-parse", "p-retry", "p-throttle", "piscina", "vitest"]) {
  symlinkSync(join(ROOT, "node_modules", name), join(project, "node_modules", name));
}

test("no block escapes these tests", () => {
  expect(blocks).toEqual(written("ts", "js", "sh", "mermaid"));
  expect(written("ts", "js").length).toBeGreaterThan(15);
});

test.concurrent.each(written("ts", "js"))("$name prints what it shows", async ({ name, code, output }) => {
  const isTest = code.includes('from "vitest"');
  const file = join(project, `${name}${isTest ? ".test" : ""}.mjs`);
  writeFileSync(file, transformSync(code, { loader: "ts", target: "es2022" }).code);
  const env = { ...process.env, NO_COLOR: "1", FORCE_COLOR: undefined };
  if (isTest) {
    const { status, stdout } = await runNode([join(ROOT, "node_modules/vitest/vitest.mjs"), "run", file], {
      cwd: project,
      env,
    });
    return expect([status, stdout]).toEqual([0, expect.stringContaining("1 passed")]);
  }
  const stdout = output ?? [...code.matchAll(/\/\/ → (.*\n)/g)].map(([, line]) => line).join("");
  expect(await runNode([file], { cwd: project, env })).toEqual({ status: 0, stdout, stderr: "" });
});

test("the TypeScript blocks compile under strict and noUncheckedIndexedAccess", async () => {
  for (const { name, code } of written("ts")) writeFileSync(join(project, `${name}.mts`), code);
  const checks = ["--strict", "--noUncheckedIndexedAccess"];
  const options = [...checks, "--noEmit", "--skipLibCheck", "--module", "nodenext", "--types", "node"];
  const files = written("ts").map(({ name }) => `${name}.mts`);
  const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
  expect(await runNode([tsc, ...options, ...files], { cwd: project })).toEqual({
    status: 0,
    stdout: "",
    stderr: "",
  });
});

test.concurrent.each(written("sh").filter(({ output }) => output))(
  "$name prints what it shows",
  async (block) => {
    const [, args] = block.code.match(/^npm run example -- (.*)\n$/);
    expect(await runExample(args.split(" "))).toEqual({ status: 0, stdout: block.output, stderr: "" });
  },
);

// Installing, testing and benchmarking cannot run inside a test. CI does the first two.
test.each(pages)("%s names only scripts that exist, and its links lead somewhere", (page) => {
  const { scripts } = JSON.parse(read("package.json"));
  const named = [...read(page).matchAll(/npm run ([\w:-]+)/g)].map(([, script]) => script);
  expect(named.filter((script) => !(script in scripts))).toEqual([]);

  const broken = [...read(page).matchAll(/\]\((?!http)([^)#]*)#?([^)]*)\)/g)].filter(([, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    if (!existsSync(join(ROOT, target))) return true;
    return anchor && !read(target).toLowerCase().replaceAll(" ", "-").includes(`#-${anchor}\n`);
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test("the tables of the pipelines page have every operator and terminal", () => {
  const listed = read("docs/pipelines.md")
    .match(/(?<=^\| ).*?(?= \|)/gm)
    .join();
  const names = [...tableFor("sync").map(([name]) => name), ...Object.keys(terminals)];
  expect(names.filter((name) => !listed.includes(`\`${name}(`))).toEqual([]);
  const asyncOnly = tableFor("async").filter(([, { only }]) => only);
  expect(asyncOnly.filter(([name]) => !read("docs/async.md").includes(`\`${name}(`))).toEqual([]);
});
