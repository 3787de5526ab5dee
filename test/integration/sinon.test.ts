import fc from "fast-check";
import sinon from "sinon";
import { describe, expect, test, vi } from "vitest";
import { call, EventLog, returned, threw } from "../../src/event-log";
import { runModule } from "../support/child";
import { textsOf, verdict } from "../support/logs";
import { never, thrownBy } from "../support/probes";
import { check } from "../support/seeded";
import { INTEGRATION } from "./project";

class Store {}

test.each([
  ["Vitest", vi.fn],
  ["sinon", sinon.spy],
])("a mock of %s knows its receiver", (_, mock) => {
  const save = mock(() => {});
  const [store, other] = [Object.assign(new Store(), { save }), { save }];
  store.save();
  const log = EventLog.fromMocks({ save });
  const verdicts = [store, other, "Store", "db"].map((target) => verdict(log, call("save").on(target)));
  expect(verdicts).toEqual(["match", "no match", "match", "refused"]);
});

describe("sinon", () => {
  test("spies, stubs and fakes are read", () => {
    const mocks = { a: sinon.spy(), b: sinon.stub().throws(new Error("no")), c: sinon.fake.returns(3) };
    mocks.c(1);
    thrownBy(mocks.b);
    mocks.a();
    expect(textsOf(EventLog.fromMocks(mocks)).join("; ")).toBe(
      "c(1); c returned 3; b(); b threw Error: no; a(); a returned undefined",
    );
  });

  test("a promise is read as far as it can be", async () => {
    const mocks = {
      good: sinon.stub().resolves(1),
      bad: sinon.stub().rejects(new Error("full")),
      slow: sinon.spy(never),
    };
    await Promise.allSettled([mocks.good(), mocks.bad()]);
    void mocks.slow();
    const log = EventLog.fromMocks(mocks);
    const patterns = [
      returned("good"),
      threw("good"),
      threw("bad"),
      returned("bad"),
      "full",
      returned("slow"),
    ];
    expect(patterns.map((pattern) => log.matches(pattern))).toEqual([true, false, true, false, true, false]);
    expect(() => log.ensureNot(returned("good").arg(1))).toThrow("log.fn");

    const host = vi.spyOn(process, "getBuiltinModule").mockReturnValue(undefined);
    const blind = EventLog.fromMocks(mocks);
    host.mockRestore();
    expect(() => blind.ensureNot(threw("bad"))).toThrow("log.fn");
  });

  test.each([() => vi.fn(), () => sinon.createSandbox().spy()])(
    "calls that %s has numbered are refused",
    (make) => {
      const mocks = { a: sinon.spy(), b: make() };
      mocks.a();
      mocks.b();
      expect(() => EventLog.fromMocks(mocks)).toThrow("their order is not known");
    },
  );

  // These are the rows of the migration table in the manual.
  test("the manual's equivalents give sinon's verdicts", () => {
    const passes = (assertion) => {
      try {
        return assertion() !== false;
      } catch {
        return false;
      }
    };
    const property = fc.property(fc.array(fc.constantFrom("a", "b", "c"), { maxLength: 5 }), (names) => {
      const spies = { a: sinon.spy(), b: sinon.spy(), c: sinon.spy() };
      for (const name of names) spies[name]();
      const log = EventLog.fromMocks(spies);
      expect(passes(() => [log.verifyCall("a").beforeCall("b"), log.verifyCall("b").beforeCall("c")])).toBe(
        passes(() => sinon.assert.callOrder(spies.a, spies.b, spies.c)),
      );
      expect(
        passes(() =>
          log.verifyCall("a").notBefore(call("a")).immediatelyBefore(call("b")).notBefore(call("b")),
        ),
      ).toBe(spies.a.calledImmediatelyBefore(spies.b));
    });
    check(property, 300);
  });
});

describe.each([
  ["its own", () => ({ a: () => "real" })],
  ["an inherited", () => Object.create({ a: () => "real" })],
])("%s method", (_, make) => {
  test.each([
    ["sinon.stub", (spy) => sinon.stub(spy, "a").returns("stub").restore, "stub"],
    ["sinon.spy", (spy) => sinon.spy(spy, "a").restore, "real"],
    [
      "sinon.replace",
      (spy, box = sinon.createSandbox()) => box.replace(spy, "a", () => "stub") && box.restore,
      "stub",
    ],
    ["vi.spyOn", (spy) => vi.spyOn(spy, "a").mockRestore, "real"],
  ])(
    "is replaced by %s and restored as on the bare object, and each call is recorded once",
    (_, replace, result) => {
      const [log, object, bare] = [new EventLog(), make(), make()];
      const [spy, method] = [log.spy(object), object.a];
      replace(bare).call(bare.a);
      const restore = replace(spy);
      expect(spy.a()).toBe(result);
      restore.call(spy.a);
      expect([spy.a(), object.a, Object.keys(object)]).toEqual(["real", method, Object.keys(bare)]);
      expect(log.count(call("a"))).toBe(2);
    },
  );
});

test("waitFor rejects by the real clock under timers that were faked before the library was loaded", async () => {
  const output = await runModule(
    `import fakeTimers from "@sinonjs/fake-timers";
     const clock = fakeTimers.install({ toNotFake: ["nextTick"] });
     const { EventLog } = await import("iter-explorer/event-log");
     const error = await new EventLog().waitFor("x", { timeout: 20 }).catch((reason) => reason);
     console.log(error.code, clock.countTimers());`,
    [],
    INTEGRATION,
  );
  expect(output).toBe("EVENT_LOG_MISMATCH 0");
});
