import { ExplorerError } from "../core/explorer-error";

export const LONGEST_LINE = 64 * 1024 * 1024;

/** What is wrong with the input, thrown by a part that knows neither its name nor the line. */
export class Unreadable {
  constructor(
    readonly code: string,
    readonly describe: (line: number) => string,
  ) {}

  toError(name: string, line: number): Error {
    const message = `cannot read ${name}: ${this.describe(line)}`;
    if (this.code === "ITER_LIMIT") return new ExplorerError(this.code, message);
    return Object.assign(new Error(message), { code: this.code, path: name });
  }
}

export function tooLong(): Unreadable {
  return new Unreadable(
    "ITER_LIMIT",
    (line) => `line ${line} is longer than 64 MiB. Read it as a byte stream instead.`,
  );
}

export function binary(): Unreadable {
  return new Unreadable(
    "ERR_BINARY_FILE",
    () =>
      "it is a binary file, not text (it starts with many control bytes, or with the signature of a format)",
  );
}

export function unsupported(problem: string): Unreadable {
  return new Unreadable("ERR_BINARY_FILE", () => problem);
}
