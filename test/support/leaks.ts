import { afterEach, beforeEach, expect } from "vitest";
import { sleep } from "./probes";

/** Fails any test of the file that leaves an unhandled rejection behind. */
export function forbidUnhandledRejections() {
  const reasons = [];
  const note = (reason) => reasons.push(reason);
  beforeEach(() => void process.on("unhandledRejection", note));
  afterEach(async () => {
    await sleep();
    process.off("unhandledRejection", note);
    expect(reasons.splice(0)).toEqual([]);
  });
}

/** A promise with its two ends. */
export function deferred() {
  const ends = {};
  ends.promise = new Promise((resolve, reject) => Object.assign(ends, { resolve, reject }));
  return ends;
}
