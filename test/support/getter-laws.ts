import { runInThisContext } from "node:vm";
import { expect, test } from "vitest";
import { call, EventLog } from "../../src/event-log";
import { EFFECTS, makerOf } from "./getters";

export const made = (code) => runInThisContext(`(() => { ${code}\nreturn make(); })()`);

export function testThatNoEffectRuns(compile) {
  test.each(EFFECTS)("recording does not run: %s", (body) => {
    const [subject, stateOf] = made(compile(makerOf(body)));
    const [log, before] = [new EventLog(), stateOf()];
    log.fn("send", () => subject)({ subject });
    log.verify(call("send").arg({ subject }));
    String(log);
    expect(stateOf()).toBe(before);
    void subject.value;
    expect(stateOf()).not.toBe(before);
  });
}
