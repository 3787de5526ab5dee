import { getEventListeners, once } from "node:events";
import { createServer } from "node:http";
import { setTimeout as delay } from "node:timers/promises";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { range } from "../../src";
import { exploreAsync, merge } from "../../src/async";
import { deferred, forbidUnhandledRejections } from "../support/leaks";
import { never, sleep } from "../support/probes";
import { SLOW } from "../support/sizes";

forbidUnhandledRejections();

const THREE = { concurrency: 3, abortRunning: true };

/** Answers /answer and /fail once two other requests hang, and never answers those. */
async function startServer() {
  const [hanging, areHanging] = [[], deferred()];
  const server = createServer(async ({ url }, response) => {
    if (url === "/hang") return hanging.push(once(response, "close")) === 2 && areHanging.resolve();
    await areHanging.promise;
    response.writeHead(url === "/fail" ? 500 : 200).end("answer");
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  async function get(path, _, signal) {
    const response = await fetch(`http://127.0.0.1:${server.address().port}/${path}`, { signal });
    const text = await response.text();
    if (!response.ok) throw new Error(`status ${response.status}`);
    return text;
  }
  return { get, areHanging: areHanging.promise, areCutOff: () => Promise.all(hanging) };
}

describe("real requests are cut off", () => {
  test("on a failure, also those before it", async () => {
    const { get, areCutOff } = await startServer();
    await expect(exploreAsync(["hang", "fail", "hang"]).map(get, THREE).toArray()).rejects.toThrow(
      "status 500",
    );
    expect(await areCutOff()).toHaveLength(2);
  });

  test("on first()", async () => {
    const { get, areCutOff } = await startServer();
    expect(await exploreAsync(["answer", "hang", "hang"]).map(get, THREE).first()).toBe("answer");
    expect(await areCutOff()).toHaveLength(2);
  });

  test("on an abort", async () => {
    const [{ get, areHanging, areCutOff }, controller] = [await startServer(), new AbortController()];
    void areHanging.then(() => controller.abort("enough"));
    await expect(exploreAsync(["hang", "hang"], controller).forEach(get, THREE)).rejects.toBe("enough");
    expect(await areCutOff()).toHaveLength(2);
  });
});

describe.each([
  ["directly", (e) => e],
  ["behind a buffer", (e) => e.buffer(2)],
  ["within a merge", (e) => merge(e, [])],
  ["behind a tee", (e) => e.tee(1)[0]],
])("%s", (_, wrap) => {
  const isAbortError = expect.objectContaining({ name: "AbortError" });
  const endings = [
    ["a later failure", (e) => e.forEach(() => Promise.reject("later")), "later"],
    ["an abort", (e, controller) => e.forEach(() => controller.abort("enough")), "enough"],
    ["an early exit", (e) => e.take(1).count(), isAbortError],
    ["close()", (e) => e.next().then(() => e.close()), isAbortError],
  ];

  test.each(endings)(
    "%s aborts the calls under way with its cause, and awaitRunning waits for them",
    async (_, end, cause) => {
      const [signals, cleanUp, controller, settled] = [[], deferred(), new AbortController(), vi.fn()];
      const work = (n, _, signal) => (signals.push(signal), n === 0 ? n : cleanUp.promise);
      const explorer = wrap(exploreAsync([0, 1, 2], controller).map(work, { ...THREE, awaitRunning: true }));
      end(explorer, controller).then(settled, settled);
      await sleep();
      expect([signals.map(({ reason }) => reason), settled.mock.calls.length]).toEqual([
        [undefined, cause, cause],
        0,
      ]);
      cleanUp.resolve();
      await sleep();
      expect(settled).toHaveBeenCalledOnce();
    },
  );
});

test.each(["map", "transform", "filter", "tap", "flatMap", "forEach"])(
  "%s rejects with the failure, and not with what an aborted call makes of it",
  async (method) => {
    const work = (n, _, signal) => (n === 2 ? Promise.reject("failed") : delay(1e6, [], { signal }));
    const result = exploreAsync([0, 1, 2])[method](work, THREE);
    await expect(method === "forEach" ? result : result.toArray()).rejects.toBe("failed");
  },
);

test("a failure does not wait for a call that ignores its signal, and mapSettled aborts nothing for one", async () => {
  const failing = exploreAsync([never, () => Promise.reject("failed")]);
  await expect(failing.map((start) => start(), THREE).toArray()).rejects.toBe("failed");
  const work = (n, _, signal) => (n === 0 ? Promise.reject("failed") : delay(1, n, { signal }));
  const outcomes = await exploreAsync([0, 1]).mapSettled(work, THREE).toArray();
  expect(outcomes.map(({ status }) => status)).toEqual(["rejected", "fulfilled"]);
});

test(
  "no listener piles up over 100,000 calls, and the signal of a call that has ended never aborts",
  SLOW,
  async () => {
    const [{ signal: own }, onAbort] = [new AbortController(), vi.fn()];
    let most = 0;
    await exploreAsync(range(100_000), { signal: own }).forEach((n, _, signal) => {
      signal.addEventListener("abort", onAbort);
      if (n % 1000 === 999)
        most = Math.max(most, ...[signal, own].map((each) => getEventListeners(each, "abort").length));
    }, THREE);
    expect([most, onAbort.mock.calls.length, getEventListeners(own, "abort")]).toEqual([1, 0, []]);
  },
);

test("without the option there is no third argument, and no controller is made", async () => {
  const [work, Controller] = [vi.fn(), vi.spyOn(globalThis, "AbortController")];
  await exploreAsync(["a"]).map(work, { concurrency: 2 }).count();
  expect([work.mock.calls, Controller.mock.calls]).toEqual([[["a", 0]], []]);
  Controller.mockRestore();
});
