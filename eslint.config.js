import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import { dirname, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import tseslint from "typescript-eslint";

const SOURCE = fileURLToPath(new URL("src", import.meta.url));

/** From the bottom up. A folder may import those before it. */
const FOLDERS = [
  "core",
  "text",
  "sources",
  "layers",
  "fusion",
  "builder",
  "search",
  "async",
  "event-log",
  "node",
];

function mayImport(from, to) {
  if (to === "async" && from !== "async") return false;
  // The main entry, src/index.ts, sits directly on the search.
  return (
    FOLDERS.indexOf(to) >= 0 &&
    FOLDERS.indexOf(to) <= FOLDERS.indexOf(FOLDERS.includes(from) ? from : "search")
  );
}

const importDirection = {
  meta: {
    type: "problem",
    messages: { wrong: "{{from}} must not import {{to}}. See docs/contributing.md." },
  },
  create(context) {
    const folderOf = (path) => relative(SOURCE, path).split(sep)[0];
    const from = folderOf(context.filename);
    function check({ source, importKind }) {
      if (!source) return;
      const local = String(source.value).startsWith(".");
      const to = local ? folderOf(resolve(dirname(context.filename), source.value)) : source.value;
      const allowed = local
        ? mayImport(from, to)
        : from === "node" || (["core", "event-log"].includes(from) && importKind === "type");
      if (!allowed) context.report({ node: source, messageId: "wrong", data: { from, to } });
    }
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    };
  },
};

export default defineConfig(
  { ignores: ["dist", "coverage", "site", "**/*.d.ts"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    rules: {
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", varsIgnorePattern: "^_" }],
      eqeqeq: "error",
    },
  },
  { files: ["**/*.{js,cjs,mjs}"], languageOptions: { globals: { ...globals.node } } },
  { files: ["**/*.cjs"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  {
    files: ["src/**/*.ts"],
    plugins: { local: { rules: { "import-direction": importDirection } } },
    rules: {
      "local/import-direction": "error",
      // A rest parameter would put the arguments that a method refuses into its type.
      "prefer-rest-params": "off",
      "@typescript-eslint/explicit-module-boundary-types": "error",
    },
  },
);
