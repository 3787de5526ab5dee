import { EventEmitter, getEventListeners, on, once } from "node:events";
import { createServer, get } from "node:http";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { exploreAsync, linesOf } from "../../src/async";
import { runModule } from "../support/child";
import { forbidUnhandledRejections } from "../support/leaks";
import { asyncProbe, fail, sleep, withCode } from "../support/probes";
import { SLOW, testInTwoSizes } from "../support/sizes";

forbidUnhandledRejections();

describe("toReadableStream", () => {
  test("reads only on demand, and closes when it is cancelled", async () => {
    const { source, counts } = asyncProbe();
    const reader = exploreAsync(source).toReadableStream().getReader();
    await sleep();
    expect(counts.pulls).toBe(0);
    expect((await Promise.all([reader.read(), reader.read()])).map(({ value }) => value)).toEqual([0, 1]);
    await sleep();
    await reader.cancel();
    expect([counts.pulls, counts.closes]).toEqual([2, 1]);
  });

  test("closes a source that it never read, and reports an error from that", async () => {
    const { source } = asyncProbe(undefined, { onClose: fail("closing") });
    await expect(exploreAsync(source).toReadableStream().cancel()).rejects.toBe("closing");
  });

  test("gives every element, and then the failure", async () => {
    const elements = [undefined, null, 0, ""];
    const stream = exploreAsync(elements)
      .concat(exploreAsync([1]).map(fail("broken")))
      .toReadableStream();
    expect(
      await exploreAsync(stream)
        .catchError((error) => [error])
        .toArray(),
    ).toEqual([...elements, "broken"]);
  });

  test("takes the explorer over, whose close() and signal still end it", async () => {
    const [controller, emitter] = [new AbortController(), new EventEmitter()];
    const [closed, aborted] = [exploreAsync(on(emitter, "a")), exploreAsync(on(emitter, "a"), controller)];
    const reads = [closed, aborted].map((explorer) => explorer.toReadableStream().getReader().read());
    expect(() => closed.toReadableStream()).toThrow(withCode("ITER_MOVED"));
    await sleep();
    controller.abort("enough");
    expect(await Promise.all([reads[0], reads[1].catch((error) => error), closed.close()])).toEqual([
      { done: true, value: undefined },
      "enough",
      undefined,
    ]);
    expect(emitter.listenerCount("a")).toBe(0);
  });
});

async function serve(respond) {
  const server = createServer(respond).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

test(
  "1,000 clients that leave an idle stream leave nothing behind",
  SLOW,
  async () => {
    const [news, shutdown] = [new EventEmitter().setMaxListeners(0), new AbortController()];
    const countTimers = () => process.getActiveResourcesInfo().filter((kind) => kind === "Timeout").length;
    const responses = [];
    let mostListeners = 0;
    const url = await serve((_, response) => {
      const events = exploreAsync(["hello"], shutdown).concat(on(news, "news")).timeout(60_000);
      const body = events
        .catchError(() => ["bye"])
        .batches({ maxWaitMs: 1 })
        .map(String)
        .toReadableStream();
      responses.push(pipeline(Readable.fromWeb(body), response).catch((error) => error.code));
    });
    async function visit() {
      const [response] = await once(get(url, { agent: false }), "response");
      await once(response, "data");
      mostListeners = Math.max(mostListeners, getEventListeners(shutdown.signal, "abort").length);
      response.destroy();
    }

    const timersBefore = countTimers();
    for (let round = 0; round < 10; round++) await Promise.all(Array.from({ length: 100 }, visit));
    expect(await Promise.all(responses)).toEqual(Array(1000).fill("ERR_STREAM_PREMATURE_CLOSE"));
    await vi.waitFor(() => expect(getEventListeners(shutdown.signal, "abort")).toEqual([]));
    expect([mostListeners, news.listenerCount("news")]).toEqual([1, 0]);
    expect(countTimers()).toBeLessThanOrEqual(timersBefore);
  },
  60_000,
);

test("an upstream server that falls silent is timed out and hung up on", async () => {
  const hangUps = [];
  const url = await serve((_, response) => {
    hangUps.push(once(response, "close"));
    response.write("a\nb\nc\n");
  });
  const lines = linesOf((await fetch(url)).body).timeout(300);
  const batches = lines.catchError((error) => [error.code]).batches({ size: 10 });
  expect(await batches.toArray()).toEqual([["a", "b", "c", "ITER_TIMEOUT"]]);
  await Promise.all(hangUps);
});

testInTwoSizes(
  (megabytes) => `a slow client holds the source back over ${megabytes} MB`,
  { small: 200, full: 1024, codegenMatters: false, timeout: 120_000 },
  async (megabytes) => {
    const printed = await runModule(
      `import { once } from "node:events";
      import { createServer, get } from "node:http";
      import { Readable } from "node:stream";
      import { pipeline } from "node:stream/promises";
      import { setTimeout as sleep } from "node:timers/promises";
      import { range } from "iter-explorer";
      import { exploreAsync } from "iter-explorer/async";
      const [CHUNK, MB] = [2 ** 16, 2 ** 20];
      let [made, received, mostAhead, mostHeld] = [0, 0, 0, 0];
      const server = createServer((_, response) => {
        const chunks = exploreAsync(range(${megabytes} * 16))
          .map(async () => ((made += CHUNK), Buffer.alloc(CHUNK)), { concurrency: 4 })
          .timeout(60000)
          .catchError(() => []);
        pipeline(Readable.fromWeb(chunks.toReadableStream()), response);
      }).listen(0, "127.0.0.1");
      await once(server, "listening");
      const [response] = await once(get({ host: "127.0.0.1", port: server.address().port, agent: false }), "response");
      for await (const { length } of response) {
        received += length;
        if (received % (50 * MB) >= length) continue;
        await sleep(100);
        gc();
        gc();
        const { heapUsed, arrayBuffers } = process.memoryUsage();
        mostAhead = Math.max(mostAhead, made - received);
        mostHeld = Math.max(mostHeld, heapUsed + arrayBuffers);
      }
      server.close();
      console.log(JSON.stringify([received / MB, mostAhead / MB, mostHeld / MB]));`,
      ["--expose-gc"],
    );
    const [received, mostAhead, mostHeld] = JSON.parse(printed);
    expect(received).toBe(megabytes);
    // The kernel's buffers hold most of what is on its way.
    expect(mostAhead).toBeLessThan(64);
    expect(mostHeld).toBeLessThan(32);
  },
);
