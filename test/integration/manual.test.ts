import { transformSync } from "esbuild";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runExample, runNode, scratchFolder } from "../support/child";
import { pages, read } from "../support/manual";
import { linkPackages, TSC, VITEST } from "./project";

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

const project = linkPackages(scratchFolder());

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
    const { status, stdout } = await runNode([VITEST, "run", file], {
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
  expect(await runNode([TSC, ...options, ...files], { cwd: project })).toEqual({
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
