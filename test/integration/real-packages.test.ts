import { Command } from "commander";
import Fastify from "fastify";
import compose from "koa-compose";
import ky from "ky";
import pLimit from "p-limit";
import pino from "pino";
import { describe, expect, test } from "vitest";
import { call, EventLog } from "../../src/event-log";
import { deferred } from "../support/leaks";
import { expectReport } from "../support/logs";
import { sleep, thrownBy } from "../support/probes";
import { canGenerateCode } from "../support/tiers";

// Each runs as it should, and once with a fault, whose report is kept.

async function expectFailure(name, cause, assertion) {
  const { message } = thrownBy(assertion);
  expect(message.split("\n")[0]).toContain(cause);
  await expectReport(name, message);
}

describe("koa-compose runs middleware like an onion", () => {
  async function run({ awaits }) {
    const log = new EventLog();
    const middleware = (name) => async (_, next) => {
      log.event(`${name} in`);
      await (awaits || name !== "auth" ? next() : void next());
      if (name === "route") await sleep();
      log.event(`${name} out`);
    };
    await compose(["log", "auth", "route"].map(middleware))({});
    await sleep(5);
    return () => log.verifyExactly("log in", "auth in", "route in", "route out", "auth out", "log out");
  }

  test("in order", async () => expect(await run({ awaits: true })).not.toThrow());
  test("not if one forgets to await", async () =>
    expectFailure("koa", '"route out"', await run({ awaits: false })));
});

describe("ky runs the hooks of a client before those of its extension", () => {
  async function run(order) {
    const log = new EventLog({ values: false });
    const [first, second] = order.map((name) => ({ hooks: { beforeRequest: [log.fn(name)] } }));
    const fetch = log.fn("fetch", async () => new Response("ok"));
    await ky.create(first).extend(second).get("http://localhost/a", { fetch });
    return () => log.verifyExactly("parent", "child", "fetch");
  }

  test("in order", async () => expect(await run(["parent", "child"])).not.toThrow());
  test("not if they are swapped", async () =>
    expectFailure("ky", '"parent" has moved', await run(["child", "parent"])));
});

test("commander runs its hooks around the action", () => {
  const log = new EventLog({ values: false });
  const program = new Command().hook("postAction", log.fn("after")).hook("preAction", log.fn("before"));
  program.action(log.fn("action")).parse([], { from: "user" });
  expect(log.toJSON()).toEqual(["before()", "action()", "after()"]);
  log.verifyExactly("before", "action", "after");
});

describe("p-limit runs two jobs at once", () => {
  async function run(makeLimit) {
    const [log, limit] = [new EventLog(), makeLimit()];
    const job = log.fn("job", () => sleep());
    await Promise.all([1, 2, 3, 4].map((id) => limit(job, id)));
    return () => log.verifyConcurrency(call(job), { min: 2, max: 2 });
  }

  test("no more and no fewer", async () => expect(await run(() => pLimit(2))).not.toThrow());
  test("not if the limit is wrong", async () =>
    expectFailure("p-limit", "3 were under way", await run(() => pLimit(3))));
});

// Its router generates code.
describe.runIf(canGenerateCode)("fastify runs its hooks for each of several overlapping requests", () => {
  async function run({ skipsHandler }) {
    const [log, app, gate] = [new EventLog(), Fastify(), deferred()];
    const note = (name) => async (request) => void log.event(request.id, name);
    for (const hook of ["onRequest", "preHandler", "onResponse"]) app.addHook(hook, note(hook));
    app.addHook("onRequest", async (request, reply) => {
      if (request.id === "req-3") gate.resolve();
      await gate.promise;
      if (skipsHandler && request.id === "req-2") return reply.send("cached");
    });
    app.get("/", async () => "ok");
    await Promise.all([1, 2, 3].map(() => app.inject("/")));
    await app.close();
    return () => {
      for (const id of ["req-1", "req-2", "req-3"])
        log.where({ id }).verifyExactly("onRequest", "preHandler", "onResponse");
      log.verifyEach("onRequest", (start) => start.same("id").before("onResponse").within(60_000));
    };
  }

  test("in order", async () => expect(await run({ skipsHandler: false })).not.toThrow());
  test("not if one is answered early", async () =>
    expectFailure("fastify", '"preHandler" is missing', await run({ skipsHandler: true })));
});

describe("pino writes lines with fields", () => {
  function run(level) {
    const log = new EventLog();
    const logger = pino({ base: { pid: 1, hostname: "web" }, timestamp: () => ',"time":0' }, log);
    logger.info({ port: 80 }, "listening");
    logger.child({ req: { id: 7, url: "/" } })[level]("slow");
    return () =>
      log.verifyExactly({ msg: "listening", port: 80 }, { msg: "slow", level: 40, req: { id: 7 } });
  }

  test("as wanted", () => expect(run("warn")).not.toThrow());
  test("not at another level", () => expectFailure("pino", "level: wanted 40, got 30", run("info")));
});
