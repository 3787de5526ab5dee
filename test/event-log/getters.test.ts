import { describe, expect, test } from "vitest";
import { EventLog } from "../../src/event-log";
import { made, testThatNoEffectRuns } from "../support/getter-laws";
import { COMPILERS, makerOf, READS } from "../support/getters";

describe.each(Object.entries(COMPILERS))("compiled by %s", (_, compile) => testThatNoEffectRuns(compile));

test.each(READS)("the value is printed of: %s", (body, printed) => {
  const [subject] = made(makerOf(body));
  expect(String(new EventLog().event(subject))).toBe(`Subject {value: ${printed}, …}`);
});

test("a getter that is an arrow function is judged too", () => {
  let count = 0;
  class Ticket {}
  Object.defineProperty(Ticket.prototype, "number", { get: () => count++ });
  new EventLog().event(new Ticket());
  expect(count).toBe(0);
});
