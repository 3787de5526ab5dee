import { transformSync } from "@babel/core";
import { describe } from "vitest";
import { testThatNoEffectRuns } from "../support/getter-laws";
import { INTEGRATION } from "./project";

describe.each(["node 10", "ie 11"])("getters that Babel has compiled for %s", (targets) => {
  const options = { cwd: INTEGRATION, sourceType: "script", presets: [["@babel/preset-env", { targets }]] };
  testThatNoEffectRuns((code) => transformSync(code, options).code);
});
