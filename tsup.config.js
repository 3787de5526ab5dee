import { readFileSync } from "node:fs";
import { defineConfig } from "tsup";
import ts from "typescript";
import { INTERNAL_NAMES } from "./.ci/internal-names.js";

/** Takes the spaces out of the templates of compiled loops, which to a minifier are text like any other. */
function minifyTemplates(path) {
  const file = ts.createSourceFile(path, readFileSync(path, "utf8"), ts.ScriptTarget.Latest);
  let [result, copied] = ["", 0];
  (function visit(node) {
    if (ts.isThrowStatement(node)) return;
    if (!ts.isTemplateLiteralToken(node)) return ts.forEachChild(node, visit);
    const code = node
      .getText(file)
      .replace(/\s*\n\s*/g, "")
      .replace(/ ?([=<>!&|?:,;()]+|[{+-](?= )|\belse(?= \{)) ?/g, "$1")
      .replaceAll(";}", "}");
    result += file.text.slice(copied, node.getStart(file)) + code;
    copied = node.end;
  })(file);
  return result + file.text.slice(copied);
}

const templatePlugin = {
  name: "minify-templates",
  setup(build) {
    const filter = /(compile|templates?)\.ts$/;
    build.onLoad({ filter }, ({ path }) => ({ contents: minifyTemplates(path), loader: "ts" }));
  },
};

export default defineConfig({
  entry: {
    index: "src/index.ts",
    async: "src/async/index.ts",
    "event-log": "src/event-log/index.ts",
    expect: "src/event-log/expect.ts",
    node: "src/node/index.ts",
  },
  format: ["esm", "cjs"],
  target: "es2022",
  splitting: true,
  treeshake: true,
  clean: true,
  removeNodeProtocol: false,
  esbuildPlugins: [templatePlugin],
  esbuildOptions(options) {
    options.mangleProps = new RegExp(`^(${INTERNAL_NAMES.join("|")})$`);
  },
  dts: { banner: '/// <reference lib="es2022" />\n/// <reference lib="esnext.disposable" />' },
});
