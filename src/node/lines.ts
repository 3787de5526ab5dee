import { fileURLToPath } from "node:url";
import type { Explorer } from "../builder/explorer";
import { explore } from "../builder/start";
import { checkOptions, checkType, complaint } from "../core/arguments";
import { ExplorerError } from "../core/explorer-error";
import { EventLog } from "../event-log/event-log";
import { LineSplitter } from "../event-log/recording/text-lines";
import { chooseDecoder, type Decode, standardEncoding } from "./decode";
import { fileBytes } from "./file-bytes";
import { fileError } from "./file-error";

/** A path, or a `file:` URL. */
export type FilePath = string | { readonly href: string; readonly protocol: string };

/** The options of `lines` and `readLog`. */
export interface ReadOptions {
  /** Any label that `TextDecoder` knows. A byte-order mark overrides it. Default: found from the bytes. */
  encoding?: string;
}

const LONGEST_LINE = 64 * 1024 * 1024;

/**
 * Streams the lines of a text file, without their line breaks. It reads UTF-8, UTF-16, Windows-1252 and gzip, opens
 * the file at the first pull and closes it on any exit. Buffers 64 KiB and one line.
 *
 * Throws, naming the path and the cause, for a missing file, a folder, a binary file, a damaged gzip file, and
 * (as `ITER_LIMIT`) a line over 64 MiB.
 */
export function lines(path: FilePath, options: ReadOptions = {}): Explorer<string> {
  return readLines("lines", toPath("lines", path), options);
}

/**
 * Reads a file as `lines` does, into a log with one entry of type `line` for each non-blank line. Colour codes are
 * removed, a JSON object on a line gives its attributes, and reports give line numbers.
 */
export function readLog(path: FilePath, options: ReadOptions = {}): EventLog {
  const file = toPath("readLog", path);
  return new EventLog(file).addLines(readLines("readLog", file, options));
}

function toPath(method: string, path: FilePath): string {
  if (typeof path === "string") return path;
  if (path?.protocol === "file:") return fileURLToPath(path.href);
  throw new TypeError(complaint(`${method}(path)`, "path", "a string or a file URL", path));
}

function readLines(method: string, path: string, options: ReadOptions): Explorer<string> {
  checkOptions(method, options, ["encoding"]);
  let { encoding } = options;
  if (encoding !== undefined) {
    checkType(method, "encoding", encoding, "string");
    const wanted = 'a known encoding such as "utf-8"';
    encoding = standardEncoding(encoding);
    if (!encoding)
      throw new RangeError(complaint(`${method}(encoding)`, "encoding", wanted, options.encoding));
  }
  return explore(lineBatches(path, encoding)).flatMap((batch) => batch);
}

function* lineBatches(path: string, encoding: string | undefined): Generator<string[], void> {
  const splitter = new LineSplitter();
  let decode: Decode | undefined;
  let lineCount = 0;
  /** Bytes read since the last chunk in which a line ended. */
  let unbroken = 0;

  function split(text: string): string[] {
    const suspect = binaryAt(text, lineCount === 0);
    if (suspect >= 0) {
      const line = lineCount + splitter.push(text.slice(0, suspect)).length + 1;
      throw fileError(
        path,
        `it is a binary file, not text (line ${line} has NUL or control bytes)`,
        "ERR_BINARY_FILE",
      );
    }
    const batch = splitter.push(text);
    if (unbroken > LONGEST_LINE / 4 && batch.length > 0 && Buffer.byteLength(batch[0]) > LONGEST_LINE)
      throw tooLong();
    lineCount += batch.length;
    return batch;
  }

  function tooLong(): Error {
    const message = `cannot read ${path}: line ${lineCount + 1} is longer than 64 MiB. Read the file as a byte stream instead.`;
    return new ExplorerError("ITER_LIMIT", message);
  }

  for (const chunk of fileBytes(path)) {
    decode ??= chooseDecoder(chunk, encoding);
    const batch = split(decode(chunk));
    unbroken = batch.length > 0 ? 0 : unbroken + chunk.length;
    if (unbroken > LONGEST_LINE) throw tooLong();
    yield batch;
  }
  if (decode) yield split(decode());
  if (Buffer.byteLength(splitter.unfinished) > LONGEST_LINE) throw tooLong();
  yield splitter.end();
}

// All but tab, line breaks, form feed, escape, and the bell and backspace that terminal logs have.
// eslint-disable-next-line no-control-regex
const CONTROLS = /[\x01-\x06\x0E-\x1A\x1C-\x1F]/g;

/** Where `text` shows itself to be binary, or -1. Text has no NUL, and at its start few other control characters. */
function binaryAt(text: string, atStart: boolean): number {
  const head = atStart ? text.slice(0, 1024) : "";
  const controls = head.match(CONTROLS)?.length ?? 0;
  return controls > 4 && controls > head.length / 4 ? head.search(CONTROLS) : text.indexOf("\0");
}
