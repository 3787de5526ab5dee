// A log with every kind of line, for any runtime. every-line.txt has it as it must print, on every host and for good.

class Point {
  constructor(x) {
    this.x = x;
  }
}
class Money {
  #cents;
  constructor(cents) {
    this.#cents = cents;
  }
  get cents() {
    return this.#cents;
  }
}
/** As much of Node's emitter as `listen` needs. */
class Socket {
  #listeners = [];
  on(name, listener) {
    this.#listeners.push([name, listener]);
  }
  off() {}
  emit(name, ...args) {
    for (const [each, listener] of this.#listeners) if (each === name) listener(...args);
  }
}

async function recordCalls(log) {
  const methods = {
    begin() {},
    count: () => 3,
    close() {},
    save: async () => "ok",
    load: async () => Promise.reject(new RangeError("gone")),
    hang: () => new Promise(() => {}),
    open() {
      throw new Error("no file");
    },
  };
  const db = log.spy(methods, "db");
  const app = log.spy({ checkout: () => void (db.begin(), db.count()), total: () => db.count() + 1 }, "app");
  app.checkout({ id: 7 });
  app.total();
  const saving = db.save({ id: 7 });
  db.close();
  await saving;
  await db.save({ id: 8 });
  await Promise.allSettled([db.load(1), db.save(2)]);
  try {
    db.open("x");
  } catch {
    // It is in the log.
  }

  const ends = [];
  const wait = log.fn("wait", () => new Promise((resolve) => ends.push(resolve)));
  const waits = [wait(), wait()];
  log.event("meanwhile");
  ends.reverse().forEach((end) => end());
  await Promise.all(waits);

  log.fn("tick")();
  log.fn("send")("hi");
  log.fn("two words", () => null)(1);
  log.spy({ ...methods }, "db").close();
  log.call("mail", "send", "ada").addAttrib("retry", 2);
  void db.hang();
}

function recordEvents(log) {
  log.event("mount").event("user logged in").event("net", "up").event("close", 1000, "bye");
  log.event("7").event("db.close()").event("warn: no").event("  two\nlines\u2028").event("user.made", 1);
  log.event(7).event(null).event({ type: "ADD" }).event("ready").addAttrib("port", 80);
  const sockets = [new Socket(), new Socket()];
  for (const socket of sockets) log.listen(socket, "open", "message");
  sockets[1].emit("open");
  sockets[0].emit("message", "hi");
}

function recordMessages(log) {
  log
    .warn("disk almost full")
    .error("failed", { code: 5 })
    .fatal("\u001B[2Jgone")
    .create("pool")
    .destroy("pool");
  log.note("request", { id: "a" }, 200);
  const restore = log.captureConsole();
  console.log("\u001B[31mred\u001B[0m");
  console.info("%d items", 3);
  console.error({ deep: [1] });
  restore();
  log.write('level=info msg="up"\nFATAL no di');
}

function recordValues(log) {
  const cycle = { name: "a" };
  cycle.all = [cycle];
  const shared = [1];
  const sparse = Object.assign([1], { 3: 2, length: 5, named: true });
  for (const value of [
    [undefined, true, -0, NaN, 1n, 'a "b"\n', Symbol("s"), function named() {}],
    { "a b": 1, [Symbol("key")]: 2, bare: Object.create(null) },
    [new Map([["k", new Set([1])]]), Uint8Array.of(1, 2), Uint8Array.of(3).buffer, sparse],
    [new Date(0), new Date(NaN), /a\/b/g],
    [cycle, shared, shared],
    [new Point(new Point(new Point(new Point(1)))), new Money(5), new Socket(), Promise.resolve()],
    [new TypeError("a, b"), Object.assign(new Error("failed", { cause: new Error("why") }), { code: "E" })],
    [new URL("http://a.test/?q"), new Headers({ a: "1" }), new Response(null, { status: 404 })],
  ])
    log.event(value);
}

export async function logOfEveryLine(EventLog) {
  const log = new EventLog("sample");
  recordEvents(log);
  await recordCalls(log);
  recordValues(log);
  recordMessages(log);
  return log;
}
