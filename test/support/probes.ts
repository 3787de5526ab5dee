import { expect } from "vitest";

/** An iterator over `values` (default: 0, 1, 2, … without end) that counts what is done to it. */
export function probe(values?, { onClose = () => {} } = {}) {
  const self = {
    pulls: 0,
    closes: 0,
    ended: false,
    [Symbol.iterator]: () => self,
    next() {
      const i = self.pulls++;
      self.ended = values !== undefined && i >= values.length;
      return self.ended ? { done: true, value: undefined } : { done: false, value: values ? values[i] : i };
    },
    return() {
      self.closes++;
      onClose();
      return { done: true, value: undefined };
    },
  };
  return self;
}

/** The same, as an async iterator. */
export function asyncProbe(values?, options?) {
  const counts = probe(values, options);
  const source = {
    [Symbol.asyncIterator]: () => source,
    next: async () => counts.next(),
    return: async () => counts.return(),
  };
  return { source, counts };
}

/** A user's state core that counts down to 1. Its element n has the children n - 1 down to 1. */
export class CountDown {
  closes = 0;
  constructor(start) {
    this.stack = [start];
  }
  checkPoint() {
    while (this.stack.length > 1 && this.stack.at(-1) === 0) this.stack.pop();
    return this.stack.at(-1) > 0;
  }
  yield() {
    return this.stack.at(-1);
  }
  iterNext() {
    this.stack[this.stack.length - 1]--;
  }
  expandChildren() {
    this.iterNext();
    this.stack.push(this.yield());
  }
  depth() {
    return this.stack.length - 1;
  }
  close() {
    this.closes++;
  }
}

/** The children that `CountDown` gives. */
export const below = (n) => Array.from({ length: n - 1 }, (_, i) => n - 1 - i);

/** Reads an explorer by the protocol alone. */
export function byProtocol(explorer, most = Infinity) {
  const values = [];
  for (; values.length < most && explorer.checkPoint(); explorer.iterNext()) values.push(explorer.yield());
  return values;
}

export const withCode = (code) => expect.objectContaining({ code });

export function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error("expected a throw");
}

export const fail = (error) => () => {
  throw error;
};

export const sleep = (ms = 0) => new Promise((resolve) => setTimeout(resolve, ms));
export const never = () => new Promise(() => {});
