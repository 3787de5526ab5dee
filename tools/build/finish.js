// The last step of the build, which mends what tsup has written.
import { decode, encode } from "@jridgewell/sourcemap-codec";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import tsup from "../../tsup.config.js";

function rewrite(name, change) {
  writeFileSync(`dist/${name}`, change(readFileSync(`dist/${name}`, "utf8")));
}

/** tsup drops the `type` from `export type { SomeClass }`, and so promises a value that is not among `values`. */
function markTypeExports(declarations, values) {
  const mark = (item) =>
    item.startsWith("type ") || item.split(" ").at(-1) in values ? item : `type ${item}`;
  return declarations.replace(/(?<=^export \{ ).*(?= \})/gm, (list) => list.split(", ").map(mark).join(", "));
}

/** In a project that lacks Node's types, `Writable` is then untyped, and no error. */
function makeNodeTypesOptional(declarations) {
  return declarations.replace(/^import .* from .node:/gm, "// @ts-ignore\n$&");
}

/** esbuild writes a class that names itself as `var Log = class _Log`, and stack traces would show that. */
function restoreClassNames(code) {
  const names = [...code.matchAll(/^var (\w+) = class _\1\b/gm)].map(([, name]) => name);
  return code.replace(/\b_([A-Z]\w*)/g, (word, name) => (names.includes(name) ? name : word));
}

/** A map leads to the line in `src/`, which is in the package. A position for each token would take four times the room. */
function thinSourceMap(text) {
  const { version, file, sources, mappings = "" } = JSON.parse(text);
  const startsLine = ([, source, line], i, segments) =>
    i === 0 || source !== segments[i - 1][1] || line !== segments[i - 1][2];
  const lines = decode(mappings).map((segments) =>
    segments.filter(startsLine).map((each) => each.slice(0, 4)),
  );
  return JSON.stringify({ version, file, sources, names: [], mappings: encode(lines) });
}

const written = readdirSync("dist");
for (const name of written) {
  if (/\.c?js$/.test(name)) rewrite(name, restoreClassNames);
  if (name.endsWith(".map")) rewrite(name, thinSourceMap);
}
for (const entry of Object.keys(tsup.entry)) {
  const values = await import(`../../dist/${entry}.js`);
  for (const name of [`${entry}.d.ts`, `${entry}.d.cts`].filter((name) => written.includes(name)))
    rewrite(name, (text) => makeNodeTypesOptional(markTypeExports(text, values)));
}
