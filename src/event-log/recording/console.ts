import type { Entry } from "../entry";
import { builtInModule } from "../../core/host";
import type { AddEntry } from "./calls";
import { consoleEntry, printedEntry } from "./console-message";
import { withoutColours } from "../lines/colours";

type Print = (...args: unknown[]) => void;

const MESSAGE_METHODS = ["log", "info", "debug", "trace", "warn", "error"];

/** The other methods that print or keep state for one that does, each with the type of its entries. */
const OTHER_METHODS = {
  dir: "dir",
  dirxml: "dirxml",
  assert: "warn",
  table: "log",
  group: "log",
  groupCollapsed: "log",
  count: "log",
  countReset: "log",
  time: "log",
  timeLog: "log",
  timeEnd: "log",
};

/** Where Node's console keeps its streams. Loggers such as winston write to them directly. */
const STREAMS = { _stdout: "log", _stderr: "error" };

/** For each capture that has ended while a later one lay on top of it, what it had replaced. */
const ended = new WeakMap<object, unknown>();

export function captureConsole(record: AddEntry): () => void {
  const printOther = otherPrinter(record);
  const undo = [
    ...MESSAGE_METHODS.map((type) =>
      replaceMethod(type, (...args) => record(consoleEntry(type, args, Reflect.get(console, type)))),
    ),
    ...Object.entries(OTHER_METHODS).map(([method, type]) =>
      replaceMethod(method, (...args) => printOther(method, type, args)),
    ),
    ...Object.entries(STREAMS).map(([key, type]) =>
      replaceStream(key, (text) => record(outputEntry(type, text, []))),
    ),
  ];
  return () => undo.forEach((restore) => restore());
}

/** `make` gets what is replaced, and a way to ask whether the capture has ended. Returns what ends it. */
function replace<T extends object>(
  key: string,
  make: (replaced: T, hasEnded: () => boolean) => T,
): () => void {
  const properties = console as unknown as Record<string, T | undefined>;
  const replaced = properties[key];
  if (!replaced) return () => {};
  const capture: T = make(replaced, () => ended.has(capture));
  properties[key] = capture;
  return () => {
    ended.set(capture, replaced);
    for (let earlier; (earlier = ended.get(properties[key]!));) properties[key] = earlier as T;
  };
}

function replaceMethod(key: string, print: Print): () => void {
  return replace<Print>(key, (replaced, hasEnded) => (...args) => {
    if (hasEnded()) replaced.apply(console, args);
    else print(...args);
  });
}

function replaceStream(key: string, take: (text: string) => void): () => void {
  function write(chunk: unknown, ...rest: unknown[]): boolean {
    take(String(chunk));
    const done = rest.at(-1);
    if (typeof done === "function") done();
    return true;
  }
  return replace<object>(key, (replaced, hasEnded) => {
    const get = (stream: object, name: PropertyKey): unknown => {
      if (name === "write" && !hasEnded()) return write;
      const value: unknown = Reflect.get(stream, name);
      return typeof value === "function" ? value.bind(stream) : value;
    };
    return new Proxy(replaced, { get });
  });
}

function outputEntry(type: string, output: string, args: readonly unknown[], method?: string): Entry {
  const text = withoutColours(output.replace(/\r?\n$/, ""));
  return printedEntry(type, text, args, { printed: text, raw: output, method });
}

/** Has a console of Node's own do the printing. On another host the arguments are recorded as a message. */
function otherPrinter(record: AddEntry): (method: string, type: string, args: unknown[]) => void {
  const Console = builtInModule("node:console")?.Console;
  let output = "";
  const stdout = { write: (text: string) => (output += text) } as unknown as NodeJS.WritableStream;
  const printer =
    Console && new Console({ stdout, ignoreErrors: false, colorMode: false, groupIndentation: 0 });

  return (method, type, args) => {
    if (printer) {
      output = "";
      (Reflect.get(printer, method) as Print)(...args);
      if (output !== "") record(outputEntry(type, output, args, method));
    } else if (method === "assert") {
      if (!args[0]) record(consoleEntry(type, ["Assertion failed:", ...args.slice(1)]));
    } else if (method !== "time" && method !== "countReset") {
      record(consoleEntry(type, args));
    }
  };
}
