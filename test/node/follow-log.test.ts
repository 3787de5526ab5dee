import fc from "fast-check";
import {
  appendFileSync,
  closeSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readdirSync,
  renameSync,
  rmSync,
  truncateSync,
  writeFileSync,
  writeSync,
} from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { followLog } from "../../src/node";
import { runModule, scratchFolder } from "../support/child";
import { check } from "../support/seeded";

const scratch = scratchFolder();
const newPath = () => join(mkdtempSync(join(scratch, "log-")), "app.log");

test("no line is lost or repeated through appends, half lines, truncation and rotation", () => {
  const action = fc.constantFrom("line", "line", "half", "truncate", "rotate", "remove", "look");
  const property = fc.property(fc.array(action, { maxLength: 14, size: "max" }), (actions) => {
    const [path, expected] = [newPath(), []];
    const log = followLog(path);
    let half = "";
    for (const [i, each] of [...actions, "end"].entries()) {
      if (each === "line" || each === "half") {
        appendFileSync(path, each === "line" ? `line ${i}\n` : `half ${i} `);
        if (each === "line") expected.push(`${half}line ${i}`);
        half = each === "line" ? "" : `${half}half ${i} `;
        continue;
      }
      // What is cut off or moved twice before anybody has looked cannot be read by anybody.
      void log.size;
      if (each === "look" || !existsSync(path)) continue;
      if (half) expected.push(half);
      half = "";
      if (each === "truncate") truncateSync(path);
      if (each === "rotate") renameSync(path, `${path}.${i}`);
      if (each === "remove") rmSync(path);
    }
    log.close();
    expect(log.texts()).toEqual(expected);
  });
  check(property, 300);
});

test("a writer may go on in the renamed file, and after a truncation at its old offset", () => {
  const path = newPath();
  const first = openSync(path, "w");
  const log = followLog(path);
  writeSync(first, "one\n");
  renameSync(path, `${path}.1`);
  const second = openSync(path, "w");
  writeSync(first, "tw");
  log.verifyCount("one", 1);
  writeSync(first, "o\n");
  writeSync(second, "three\n");
  log.verifyExactly("one", "two", "three");
  truncateSync(path);
  writeSync(second, "four\n");
  log.close();
  [first, second].forEach((each) => closeSync(each));
  expect(log.texts()).toEqual(["one", "two", "three", "four"]);
});

test("a wait sees a file whose folder comes later, also under fake timers, and ends at close", async () => {
  const path = join(newPath(), "app.log");
  vi.useFakeTimers();
  const log = followLog(path);
  const waiting = log.waitFor("ready", { timeout: Infinity });
  mkdirSync(join(path, ".."));
  writeFileSync(path, "starting\nready\n");
  await waiting;
  vi.useRealTimers();
  const late = log.waitFor("never", { timeout: Infinity });
  log[Symbol.dispose]();
  await expect(late).rejects.toThrow("the log was closed");
  expect(() => log.ensureNot("ready")).toThrow("line 2");
});

test("a file that cannot be read throws at the call, or later fails the log", async () => {
  expect(() => followLog(scratch)).toThrow("it is a folder");
  const path = newPath();
  const log = followLog(path);
  writeFileSync(path, `ok\n${"\x01".repeat(2000)}${"x".repeat(5000)}\n`);
  await expect(log.ended()).rejects.toThrow("binary file");
  expect(() => log.ensureNot("absent")).toThrow("is lost");
});

test.runIf(existsSync("/proc/self/fd"))("after close no handle or timer is left", async () => {
  const path = newPath();
  const output = await runModule(
    `import { readdirSync, renameSync, writeFileSync } from "node:fs";
     import { followLog } from "iter-explorer/node";
     await new Promise((resolve) => setTimeout(resolve, 50));
     const path = ${JSON.stringify(path)};
     const open = () => readdirSync("/proc/self/fd").length;
     const [before, log] = [open(), followLog(path)];
     for (const n of [1, 2, 3]) {
       writeFileSync(path, n + "\\n");
       await log.waitFor(String(n), { timeout: 60000 });
       renameSync(path, path + n);
     }
     log.close();
     log.close();
     console.log(open() - before, process.getActiveResourcesInfo().includes("Timeout"));`,
  );
  expect([output, readdirSync(join(path, ".."))]).toEqual(["0 false", ["app.log1", "app.log2", "app.log3"]]);
});

test("a negation is refused on a file that never existed", () => {
  const log = followLog("no/such/folder/app.log");
  log.close();
  expect(() => log.ensureNot("ERROR")).toThrow("never existed");
});
