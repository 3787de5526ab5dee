import { defineConfig } from "tsup";
import { dropDocComments } from "./tools/build/drop-doc-comments.js";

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
  removeNodeProtocol: false,
  sourcemap: true,
  esbuildPlugins: [dropDocComments],
  dts: { banner: '/// <reference lib="es2022" />\n/// <reference lib="esnext.disposable" />' },
});
