import { expect as jestExpect } from "expect";
import fc from "fast-check";
import { PassThrough } from "node:stream";
import { inspect, isDeepStrictEqual } from "node:util";
import { describe, expect, test } from "vitest";
import { call, EventLog } from "../../src/event-log";
import { expectUndecided, logOfCall, verdict } from "../support/logs";
import { check } from "../support/seeded";
import { OtherPoint, Point, similarValues } from "../support/values";

const compare = (expected, actual) => verdict(logOfCall(actual), call("f").arg(expected));

/** The oracles see too little of these, or their machinery too. The manual lists them, and they are tested below. */
const MISREAD_BY_ORACLES = /(Request|Event|URLSearchParams|Headers) \{/;

test.each([
  ["Vitest", expect],
  ["Jest", jestExpect],
])("what Node and %s both accept matches, and what both reject does not", (_, runnerExpect) => {
  const seen = { match: 0, "no match": 0 };
  const runnerAccepts = (a, b) => {
    try {
      runnerExpect(a).toStrictEqual(b);
      return true;
    } catch {
      return false;
    }
  };
  const property = fc.property(similarValues, ([makeA, makeB]) => {
    const [a, b] = [makeA(), makeB()];
    expect(compare(makeA(), a)).toBe("match");
    const accepted = isDeepStrictEqual(a, b);
    const shown = inspect([a, b], { depth: 9, getters: true });
    if (accepted !== runnerAccepts(a, b) || MISREAD_BY_ORACLES.test(shown)) return;
    seen[accepted ? "match" : "no match"]++;
    expect(compare(a, b), shown).toBe(accepted ? "match" : "no match");
  });
  check(property, 2000);
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(300);
});

const withAmount = (show) =>
  class Money {
    #amount;
    currency = "EUR";
    constructor(amount) {
      this.#amount = amount;
    }
    [show]() {
      return `${this.#amount} ${this.currency}`;
    }
  };
class Price {
  #cents;
  currency = "EUR";
  constructor(cents) {
    this.#cents = cents;
  }
  get amount() {
    return this.#cents / 100;
  }
}
class Bag {
  #items;
  name = "bag";
  constructor(item) {
    this.#items = [item];
  }
  *[Symbol.iterator]() {
    yield* this.#items.values();
  }
}
const amounts = new WeakMap();
class Coin {
  currency = "EUR";
  constructor(amount) {
    amounts.set(this, amount);
  }
  toString() {
    return String(amounts.get(this));
  }
}
class Note {
  currency = "EUR";
  constructor(amount) {
    Object.defineProperty(this, "amount", { value: amount });
  }
  toJSON() {
    return this.amount;
  }
}
const printers = ["toString", "toJSON", "valueOf", Symbol.toPrimitive, inspect.custom].map(withAmount);
const form = (value) => {
  const data = new FormData();
  data.set("k", value);
  return data;
};

test.each([
  ...[...printers, Price, Bag, Coin, Note].map((Class) => (n) => new Class(n)),
  (n) => new AggregateError([n]),
  (n) => Object.assign([0], { named: n }),
  (n) => (n === 1 ? new Point(1) : new OtherPoint(1)),
  (n) => new Headers({ n }),
  (n) => new URLSearchParams({ n }),
  (n) => form(String(n)),
  (n) => Uint8Array.of(n).buffer,
  (n) => new Request("http://localhost/", { headers: { n } }),
  (n) => new Response(null, { status: 200 + n }),
  (n) => new CustomEvent("tick", { detail: { n } }),
  (n) => new DOMException(String(n)),
  (n) => AbortSignal.abort(n),
  (n) => new TextDecoder("utf-8", { fatal: n === 1 }),
  (n) => new Intl.NumberFormat("en", { minimumFractionDigits: n }),
  (n) => new Set([new Set([new Price(n)]), new Set([new Price(5)])]),
])("state that no own field shows is compared (%#)", (make) => {
  expect([compare(make(1), make(1)), compare(make(1), make(9))]).toEqual(["match", "no match"]);
});

describe("a getter of private state", () => {
  const halve = (n) => n / 2;
  class Converted {
    #c;
    currency = "EUR";
    constructor(c) {
      this.#c = c;
    }
    get cents() {
      // As a bigint (exact).
      return BigInt(this.#c);
    }
  }
  class Computed {
    #c;
    currency = "EUR";
    constructor(c) {
      this.#c = c;
    }
    get half() {
      return halve(this.#c);
    }
  }
  class Failing extends Converted {
    get cents() {
      return this.missing.cents;
    }
  }

  test("is compared if it was read", () => {
    expect([5, 999].map((c) => compare(new Converted(5), new Converted(c)))).toEqual(["match", "no match"]);
  });

  test.each([Computed, Failing])("is never equal if it was not (%o)", (Class) => {
    const same = new Class(5);
    const dollars = Object.assign(new Class(5), { currency: "USD" });
    expect([new Class(999), same, dollars].map((other) => compare(same, other))).toEqual([
      "refused",
      "match",
      "no match",
    ]);
  });
});

test("whether an instance that shows nothing was recorded in another log makes no difference", () => {
  class Token {
    #n = 1;
    reveal() {
      return this.#n;
    }
  }
  const [a, b] = [new Token(), new Token()];
  logOfCall(b);
  expect([logOfCall(a), logOfCall(a).call("t", "g", b)].map((log) => verdict(log, call("f").arg(b)))).toEqual(
    ["refused", "no match"],
  );
});

describe("where it cannot know, it refuses", () => {
  class Secret {
    #n = 1;
    reveal() {
      return this.#n;
    }
  }
  const failing = () => Object.defineProperty({}, "x", { get: () => JSON.parse("{"), enumerable: true });

  test.each([
    [new Blob(["a"]), new Blob(["b"]), "read asynchronously"],
    [new File(["a"], "n"), new File(["a"], "n"), "read asynchronously"],
    [new Response("a"), new Response("a"), "read asynchronously"],
    [new Secret(), new Secret(), "shows nothing of its state"],
    [{ x: 1 }, failing(), "the property x could not be read"],
    [expect.objectContaining({ x: 1 }), failing(), "the property x could not be read"],
    [new Set([new Blob(["a"]), {}]), new Set([{}, new Blob(["a"])]), "read asynchronously"],
    [new Map(), Object.create(Map.prototype), "could not be read"],
  ])("%#", (expected, actual, reason) => {
    expectUndecided(expected, actual, reason);
  });

  test("but not where the answer is certain without it", () => {
    const [first, second] = [new Blob(["a"]), new Blob(["b"])];
    const log = logOfCall(first, 1).call("t", "f", second, 1);
    expect(verdict(log, call("f").arg(second, 1))).toBe("match");
    expect(verdict(log, call("f").arg(new Blob(["ab"]), 1))).toBe("no match");
    expect(verdict(log, call("f").arg(new Blob(["a"]), 2))).toBe("no match");
    expect(
      verdict(
        log,
        call("f")
          .argPos(0, new Blob(["a"]))
          .on("other"),
      ),
    ).toBe("no match");
  });

  test("an instance that shows nothing and was recorded stands for itself", () => {
    const [a, b] = [new Secret(), new Secret()];
    const log = new EventLog().call("pool", "take", a).call("pool", "drop", b);
    expect(verdict(log, call("drop").arg(a))).toBe("no match");
  });
});

test.each([
  () => Promise.resolve(),
  () => new WeakMap(),
  () => new PassThrough(),
  () => new ReadableStream(),
  () => [].values(),
  () => () => {},
])("%s equals only itself", (make) => {
  const value = make();
  expect([compare(value, value), compare(make(), value)]).toEqual(["match", "no match"]);
});

describe.each([
  ["Vitest", expect],
  ["Jest", jestExpect],
])("the matchers of %s", (_, runner) => {
  test.each([
    (role) => new Set([role]),
    (role) => new Map([["role", role]]),
    (role) => new Headers({ role }),
    (role) => new Point(new Set([role])),
    (role) => new Price(role.length + role.charCodeAt(0)),
  ])("tell %s apart", (make) => {
    const actual = { id: 1, roles: make("admin"), list: [make("admin")] };
    const verdicts = (role) => [
      compare(runner.objectContaining({ roles: make(role) }), actual),
      compare(runner.objectContaining({ list: runner.arrayContaining([make(role)]) }), actual),
      compare(runner.not.objectContaining({ roles: make(role) }), actual),
    ];
    expect(verdicts("admin")).toEqual(["match", "match", "no match"]);
    expect(verdicts("guest")).toEqual(["no match", "no match", "match"]);
  });

  test("are refused where no text could fit them", () => {
    expect(() => logOfCall().ensureNot(runner.objectContaining({ level: 50 }))).toThrow("Give it to arg()");
  });
});

test("a matcher that only its own runner can ask is refused", () => {
  // This is all that Bun's expect.any() shows of itself.
  const bunAny = Object.create({ [Symbol.toStringTag]: "ExpectAny" });
  expect(() => call("f").arg({ id: bunAny })).toThrow("Bun's ExpectAny");
  expect(() => logOfCall(new Point(1)).ensureNot(call("f").arg(new Point(bunAny)))).toThrow(
    "Bun's ExpectAny",
  );
});
