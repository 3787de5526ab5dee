import { defineConfig } from "tsup";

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
  sourcemap: true,
  dts: { banner: '/// <reference lib="es2022" />\n/// <reference lib="esnext.disposable" />' },
});
