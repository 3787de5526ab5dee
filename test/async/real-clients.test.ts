import { once } from "node:events";
import { createReadStream } from "node:fs";
import { opendir } from "node:fs/promises";
import { createServer } from "node:http";
import { join } from "node:path";
import { PassThrough, Readable, Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { exploreAsync, walkAsync } from "../../src/async";
import { countFiles, ROOT } from "../support/child";
import { forbidUnhandledRejections } from "../support/leaks";
import { asyncProbe, sleep } from "../support/probes";

forbidUnhandledRejections();

describe("walkAsync over opendir", () => {
  const folder = join(ROOT, "node_modules/eslint");
  function entries(order, opened = []) {
    const root = { name: folder, isDirectory: () => true, isFile: () => false };
    const open = async (_, visit) => {
      opened.push(await opendir(join(...visit.path().map((entry) => entry.name))));
      return opened.at(-1);
    };
    return walkAsync(root, (entry, visit) => (entry.isDirectory() ? open(entry, visit) : null), { order });
  }

  test.each(["pre", "post", "breadth", "best"])("counts the files that Node counts (%s)", async (order) => {
    const found = countFiles(folder);
    expect(
      await entries(order)
        .filter((visit) => visit.value.isFile())
        .count(),
    ).toBe(found);
  });

  test("closes every folder on an early exit, also one that was never read", async () => {
    const opened = [];
    await entries("pre", opened).find((visit) => visit.depth === 3);
    await exploreAsync(opened[opened.push(await opendir(folder)) - 1]).close();
    for (const dir of opened) expect(() => dir.readSync()).toThrow("closed");
  });
});

test("a paged API is read only as far as take needs", async () => {
  const requested = [];
  const server = createServer((request, response) => {
    const page = Number(request.url.slice(1));
    requested.push(page);
    response.end(JSON.stringify({ items: [0, 1, 2].map((i) => 3 * page + i), next: page + 1 }));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  const load = (page) =>
    fetch(`http://127.0.0.1:${server.address().port}/${page}`).then((reply) => reply.json());

  const items = exploreAsync([await load(0)])
    .expandAll(async (page) => [await load(page.next)])
    .flatMap((page) => page.items);
  expect(await items.take(6).toArray()).toEqual([0, 1, 2, 3, 4, 5]);
  expect(requested).toEqual([0, 1]);
});

describe("stream.pipeline", () => {
  test("takes an explorer as its source and as a stage", async () => {
    let text = "";
    await pipeline(
      exploreAsync(["a", "b", "c"]).map(async (letter) => letter.toUpperCase()),
      new PassThrough({ objectMode: true }),
      (source) => exploreAsync(source).filter((letter) => letter !== "B"),
      new Writable({ write: (chunk, _, done) => ((text += chunk), done()) }),
    );
    expect(text).toBe("AC");
  });

  test("closes the explorer when the destination fails", async () => {
    const { source, counts } = asyncProbe();
    const broken = new Writable({ write: (_, __, done) => done(new Error("disk full")) });
    await expect(pipeline(exploreAsync(source).map(String), broken)).rejects.toThrow("disk full");
    expect(counts.closes).toBe(1);
  });
});

const endings = {
  "before any read": (explorer) => explorer.close(),
  "after a read": (explorer) => explorer.first(),
  async "during a read"(explorer) {
    await explorer.next();
    const next = explorer.next();
    await sleep();
    await explorer.close();
    expect((await next).done).toBe(true);
  },
};

describe.each(Object.entries(endings))("closing %s", (_, end) => {
  test("destroys a Node stream", async () => {
    const stream = new Readable({ read() {} });
    stream.push("one");
    await end(exploreAsync(stream));
    expect(stream.destroyed).toBe(true);
  });

  test("cancels a web stream, and unlocks it", async () => {
    const cancel = vi.fn();
    const stream = new ReadableStream({ start: (controller) => controller.enqueue("one"), cancel });
    await end(exploreAsync(stream));
    await sleep();
    expect([cancel.mock.calls.length, stream.locked]).toEqual([1, false]);
  });
});

test("a stream's error is the pipeline's, even if it came before the first read", async () => {
  const missing = exploreAsync(createReadStream(join(ROOT, "no such file")));
  await sleep(20);
  await expect(missing.count()).rejects.toThrow("ENOENT");
  const web = new ReadableStream({ start: (controller) => controller.error("broken") });
  await expect(exploreAsync(web).count()).rejects.toBe("broken");
  expect(web.locked).toBe(false);
});

test("a web stream is read to its end", async () => {
  const body = new Response("héllo").body.pipeThrough(new TextDecoderStream());
  expect([await exploreAsync(body).join(""), body.locked]).toEqual(["héllo", false]);
});
