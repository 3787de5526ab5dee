import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { runModule } from "../support/child";
import { INTEGRATION } from "./project";

// It is compared, and never updated: a line that changes needs an upgrade step in the changelog.
const stored = readFileSync(new URL("../package/consumer/printed-values.txt", import.meta.url), "utf8");

test("values print as 0.4.0 printed them", async () => {
  const code = `
    import * as main from "iter-explorer";
    import * as eventLog from "iter-explorer/event-log";
    import { printValues } from "./printed-values.js";
    console.log(printValues({ ...main, ...eventLog }));`;
  expect((await runModule(code, [], INTEGRATION)).split("\n")).toEqual(stored.trimEnd().split("\n"));
});
