import { execFileSync } from "node:child_process";
import { getEventListeners } from "node:events";
import { closeSync, createReadStream, openSync, writeSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { exploreAsync, linesOf } from "../../src/async";
import { ROOT, scratchFolder } from "../support/child";
import { never, sleep } from "../support/probes";

const scratch = scratchFolder();

test.each([{ emitClose: false }, { emitClose: false, autoClose: false }])(
  "a file with %o is closed, without a timer's help",
  async (options) => {
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
    const stream = createReadStream(join(ROOT, "package.json"), { ...options, highWaterMark: 1 });
    const first = await exploreAsync(stream)
      .first()
      .finally(() => vi.useRealTimers());
    expect([String(first), stream.closed]).toEqual(["{", true]);
  },
);

test.runIf(process.platform !== "win32")(
  "a pipe whose writer is idle does not hold the result up",
  async () => {
    const path = join(scratch, "pipe");
    execFileSync("mkfifo", [path]);
    const writer = openSync(path, "r+");
    writeSync(writer, "first\n");
    const stream = createReadStream(path);
    const closed = new Promise((resolve) => stream.once("close", resolve));
    // By then the stream has begun its next read.
    const first = await linesOf(stream)
      .tap(() => sleep(20))
      .first()
      .finally(() => closeSync(writer));
    await closed;
    expect(first).toBe("first");
  },
);

test("the branches of a tee share one listener on their signal", async () => {
  const controller = new AbortController();
  const branches = exploreAsync([1], controller).map(never).tee(11);
  const results = Promise.allSettled(branches.map((branch) => branch.toArray()));
  await branches[0].close();
  expect(getEventListeners(controller.signal, "abort")).toHaveLength(1);
  controller.abort("enough");
  expect((await results).map(({ reason }) => reason)).toEqual([undefined, ...Array(10).fill("enough")]);
  expect(getEventListeners(controller.signal, "abort")).toEqual([]);
});
