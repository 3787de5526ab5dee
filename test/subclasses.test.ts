import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as main from "../src";
import * as eventLog from "../src/event-log";
import { eventLogMatchers } from "../src/event-log/expect";
import { logStream } from "../src/node";
import { ROOT } from "./support/child";
import { compiled } from "./support/tiers";

expect.extend(eventLogMatchers);

const { EventLog, EventLogError, call, entry } = eventLog;
const { explore, Explorer, ExplorerError, IterableDecorator, range } = main;

const API = readFileSync(join(ROOT, "test/surface/api.txt"), "utf8");
const sources = readdirSync(join(ROOT, "src"), { recursive: true }).filter((name) => name.endsWith(".ts"));
const USED_NAMES = new Set(
  sources.flatMap((name) => readFileSync(join(ROOT, "src", name), "utf8").match(/(?<=\.)\w+/g) ?? []),
);

/** The members that the declarations of a class and its ancestors show. */
function shownNames(maker) {
  if (!maker.name) return [];
  const body = API.match(new RegExp(`class ${maker.name}\\b[^]*?\\n}`))?.[0];
  const own = body
    ? (body.match(/(?<=^ {4}(?:\w+ )*)\w+(?=[?<(:]| =)/gm) ?? [])
    : ["name", "message", "stack", "cause"];
  return [...own, ...shownNames(Object.getPrototypeOf(maker))];
}

/** A subclass that has a field for each other name that our source uses anywhere. */
function crowded(Base) {
  const shown = new Set([...shownNames(Base), ...Object.getOwnPropertyNames(Object.prototype)]);
  const names = [...USED_NAMES].filter((name) => !shown.has(name));
  return class extends Base {
    constructor(...args) {
      super(...args);
      for (const name of names) this[name] = "mine";
    }

    keepsItsNames() {
      return names.every((name) => this[name] === "mine");
    }
  };
}

const USES = {
  async EventLog(Log) {
    const log = new Log("id");
    const save = log.fn("save", (n) => n);
    log.event("a").warn("b").addAttrib("k", 1);
    save(1);
    log.write("line\n");
    logStream(log).end("piped\n");
    log.verify("a").before(call(save));
    log.verifyNext("a", "b", "save", "line", "piped");
    await log.waitFor("piped");
    expect(log).toMatchEvents(entry("a").before("b"));
    return [log, [log.id, String(log), log.where("b").size, log.groupBy("k").size, log.clear("x").id]];
  },
  Explorer(Own) {
    const [read, chained] = [new Own([1, 2, 3]), new Own([1, 2, 3])];
    const values = [read.next(), read.checkPoint(), read.yield(), [...read]];
    return [
      read,
      [
        values,
        compiled(() => [...chained.map((n) => 2 * n)]),
        new Own([4]).toArray(),
        explore(new Own([5])).sum(),
      ],
    ];
  },
  IterableDecorator(Layer) {
    const layer = new Layer(range(4));
    return [
      layer,
      [
        layer.next(),
        explore(layer).toArray(),
        range(2)
          .layer((source) => new Layer(source))
          .toArray(),
      ],
    ];
  },
  ExplorerError(Own) {
    const error = new Own("ITER_LIMIT", "text");
    return [error, [error.code, error.message]];
  },
  EventLogError(Own) {
    const error = new Own("text");
    return [error, [error.code, error.message]];
  },
};

test("every exported class is tried", () => {
  const classes = Object.keys({ ...main, ...eventLog }).filter((name) => /^[A-Z]/.test(name));
  expect(Object.keys(USES).sort()).toEqual(classes.sort());
});

test.each([EventLog, Explorer, IterableDecorator, ExplorerError, EventLogError])(
  "a subclass of $name may use every name that its types do not show",
  async (Base) => {
    const [, plain] = await USES[Base.name](Base);
    const [instance, results] = await USES[Base.name](crowded(Base));
    expect(results).toEqual(plain);
    expect(instance.keepsItsNames()).toBe(true);
  },
);
