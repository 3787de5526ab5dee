import { execa } from "execa";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { linesOf } from "../../src/async";
import { EventLog } from "../../src/event-log";
import { ROOT } from "../support/child";
import { forbidUnhandledRejections } from "../support/leaks";

forbidUnhandledRejections();

const FOR_EVER = { timeout: Infinity };

describe("execa", () => {
  const run = (...args) => execa(process.execPath, args, { reject: false });

  test("is attached as a child of spawn is, and keeps its own result", async () => {
    const [log, child] = [
      new EventLog(),
      run("--eval", "console.log('a\\nb'); console.error('c'); process.exitCode = 3"),
    ];
    log.attach(child);
    await log.ended();
    expect([log.texts().sort(), (await child).stdout]).toEqual([["a", "b", "c"], "a\nb"]);
    await expect(log.waitFor("d", FOR_EVER)).rejects.toThrow("exited with code 3");
  });

  test("fails if it cannot be started", async () => {
    const log = new EventLog();
    log.attach(execa(join(ROOT, "no-such-program"), { reject: false }));
    await expect(log.ended()).rejects.toMatchObject({ code: "ENOENT" });
  });

  test("gives linesOf one of its streams", async () => {
    const child = run("--print", "'a\\nb'");
    expect(() => linesOf(child)).toThrow("Pass its stdout");
    expect(await linesOf(child.stdout).toArray()).toEqual(["a", "b"]);
  });
});
