import { transformSync } from "esbuild";
import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { runNode, scratchFolder } from "../support/child";
import { canGenerateCode } from "../support/tiers";
import { INTEGRATION, linkPackages, TSC } from "./project";

const project = linkPackages(scratchFolder());

const MARK = /^\/\/ (?:→ (?<value>.+)|(?<verdict>passes|throws)(?::.*)?)$/;
const parse = (code) => ts.createSourceFile("example.ts", code, ts.ScriptTarget.Latest, true);
const nodesOf = (node) => (ts.isJSDoc(node) ? [] : [node, ...node.getChildren().flatMap(nodesOf)]);

/** Makes a module of an example. Its statements go in a block, where they may shadow the package's names. */
function toModule(code, exported) {
  const end = parse(code).statements.findLast(ts.isImportDeclaration)?.end ?? 0;
  const [head, body] = [code.slice(0, end), code.slice(end)];
  const words = (text) => new Set(text.match(/\w+/g));
  const [imported, used] = [words(head.replace(/".*?"/g, "")), words(body)];
  const imports = exported
    .filter(({ name }) => used.has(name) && !imported.has(name))
    .map(({ name, from, isValue }) => `import ${isValue ? "" : "type "}{ ${name} } from "${from}";`);
  return `${imports.join("")}${head}\n{${body}\n}\nexport {};`;
}

/** The marks in the comments of `code`, each with the statement that ends just before it, if one does. */
function marksIn(code) {
  const nodes = nodesOf(parse(code));
  const statements = nodes.filter((node) => ts.isExpressionStatement(node) || ts.isVariableStatement(node));
  const comments = [...new Set(nodes.map(({ end }) => end))].flatMap((end) =>
    [...(ts.getTrailingCommentRanges(code, end) ?? []), ...(ts.getLeadingCommentRanges(code, end) ?? [])].map(
      (range) => ({ text: code.slice(range.pos, range.end).trim(), end }),
    ),
  );
  return comments
    .filter(({ text }) => /^\/\/\s*(→|passes\b|throws\b)/.test(text))
    .map(({ text, end }) => ({
      text,
      ...MARK.exec(text)?.groups,
      statement: statements.find((statement) => statement.end === end),
    }));
}

/** Turns each mark into a call of `$marks`, which `run-doc-examples.js` provides. */
function instrument(code) {
  const marks = marksIn(code).sort((a, b) => b.statement?.end - a.statement?.end);
  if (marks.length === 0) throw new Error("has no // →, // passes or // throws");
  let limit = code.length;
  for (const [i, { text, value, verdict, statement }] of marks.entries()) {
    if (!value && !verdict) throw new Error(`"${text}" is not a well-formed mark`);
    if (!statement || statement.end > limit || (value && !ts.isExpressionStatement(statement))) {
      throw new Error(`"${text}" does not follow an expression statement of its own`);
    }
    let check = `${statement.getText()}; $marks.reach(${i});`;
    if (value) check = `$marks.equal(${i}, (${statement.expression.getText()}), (${value}\n));`;
    if (verdict === "throws") {
      check = `{ let $threw = false; try { ${statement.getText()} } catch { $threw = true; } $marks.threw(${i}, $threw); }`;
    }
    limit = statement.getStart();
    code = code.slice(0, limit) + check + code.slice(statement.end);
  }
  return { code, marks: marks.map(({ text }) => text) };
}

/** Type-checks the examples against the built package in one program, and returns the errors. */
export async function compileExamples(examples, exported) {
  const folder = mkdtempSync(join(project, "compile-"));
  const files = examples.map((_, i) => `${i}.mts`);
  examples.forEach(({ code }, i) => writeFileSync(join(folder, files[i]), toModule(code, exported)));
  const checks = ["--strict", "--noUncheckedIndexedAccess"];
  const options = [...checks, "--noEmit", "--skipLibCheck", "--module", "nodenext", "--types", "node"];
  const { status, stdout, stderr } = await runNode([TSC, ...options, ...files], { cwd: folder });
  if (status === 0) return [];
  return (stdout + stderr)
    .trim()
    .split(/\n(?! )/)
    .map((error) => error.replace(/^(\d+)\.mts\(.*?\)/, (_, i) => examples[i].name));
}

/** Runs the examples against the built package in one process, and returns what went wrong. */
export async function runExamples(examples, exported) {
  const folder = mkdtempSync(join(project, "run-"));
  const failures = [];
  const jobs = examples.flatMap(({ name, code: written }, i) => {
    try {
      const { code, marks } = instrument(toModule(written, exported));
      const file = join(folder, `${i}.mjs`);
      writeFileSync(file, transformSync(code, { loader: "ts", target: "es2022" }).code);
      return [{ name, file, marks }];
    } catch (error) {
      failures.push(`${name}: ${error.message}`);
      return [];
    }
  });
  writeFileSync(join(folder, "jobs.json"), JSON.stringify(jobs));
  const ban = canGenerateCode ? [] : ["--disallow-code-generation-from-strings"];
  const runner = join(INTEGRATION, "run-doc-examples.js");
  const env = { ...process.env, NO_COLOR: "1", FORCE_COLOR: undefined };
  const { status, stderr } = await runNode([...ban, runner], { cwd: folder, env, timeout: 100_000 });
  if (status !== 0) return [...failures, `The examples ended with ${status}: ${stderr}`];
  return [...failures, ...JSON.parse(readFileSync(join(folder, "failures.json"), "utf8"))];
}
