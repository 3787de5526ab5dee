// The last step of the build. tsup drops the `type` from `export type { SomeClass }`, so that the declarations
// would promise a value which is not there. This puts it back on each export that the code does not have.
// It also lets the declarations compile in a project that lacks Node's types, where `Writable` is then untyped.
import { readFileSync, writeFileSync } from "node:fs";

const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
const entries = Object.values(exports).flatMap((each) => each.import?.default.match(/[\w-]+(?=\.js$)/) ?? []);

for (const entry of entries) {
  const values = await import(`../dist/${entry}.js`);
  const mark = (item) =>
    item.startsWith("type ") || item.split(" ").at(-1) in values ? item : `type ${item}`;
  for (const file of [`dist/${entry}.d.ts`, `dist/${entry}.d.cts`]) {
    const marked = readFileSync(file, "utf8").replace(/(?<=^export \{ ).*(?= \})/gm, (list) =>
      list.split(", ").map(mark).join(", "),
    );
    writeFileSync(file, marked.replace(/^import .* from .node:/gm, "// @ts-ignore\n$&"));
  }
}
