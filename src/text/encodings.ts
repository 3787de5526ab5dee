import { checkType, complaint } from "../core/arguments";
import { builtInModule } from "../core/host";

export type Decode = (bytes: Uint8Array) => string;

/** It keeps byte-order marks, and no state between calls. */
export function decoderFor(encoding: string, fatal = false): Decode {
  if (encoding === "windows-1252") return windows1252;
  const decoder = newTextDecoder(encoding, { fatal, ignoreBOM: true });
  return (bytes) => decoder.decode(bytes);
}

function newTextDecoder(
  ...args: ConstructorParameters<typeof TextDecoder>
): InstanceType<typeof TextDecoder> {
  // Jest's jsdom environment has no TextDecoder of its own.
  return new (globalThis.TextDecoder ?? builtInModule("node:util")!.TextDecoder)(...args);
}

/** Checks the option, and gives the name that the Encoding Standard has for it. Node's own spellings count too. */
export function toEncoding(method: string, label: string | undefined): string | undefined {
  if (label === undefined) return undefined;
  checkType(method, "encoding", label, "string");
  try {
    return newTextDecoder(label.replace(/^(utf|ucs)(16|2)/i, "$1-$2")).encoding;
  } catch {
    throw new RangeError(
      complaint(`${method}(encoding)`, "encoding", 'a known encoding such as "utf-8"', label),
    );
  }
}

/** The characters for the bytes 0x80 to 0x9F. Some Node versions decode this encoding as Latin-1, which lacks them. */
const WINDOWS_1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ";
const MOST_ARGUMENTS = 8192;

function windows1252(bytes: Uint8Array): string {
  let text = "";
  for (let start = 0; start < bytes.length; start += MOST_ARGUMENTS)
    text += Reflect.apply(
      String.fromCharCode,
      undefined,
      bytes.subarray(start, start + MOST_ARGUMENTS),
    ) as string;
  return text.replace(/[\x80-\x9F]/g, (char) => WINDOWS_1252[char.charCodeAt(0) - 0x80]);
}

/** The length of the UTF-8 character of several bytes that starts at `at`; 0 if there is none, -1 if it is cut off. */
function sequenceAt(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  const length = lead < 0xc2 || lead > 0xf4 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  for (let i = 1; i < length; i++) {
    if (at + i === bytes.length) return -1;
    if ((bytes[at + i] & 0xc0) !== 0x80) return 0;
  }
  return length;
}

/** What the bytes above ASCII in a line are. */
export interface Survey {
  /** How many UTF-8 characters they make. */
  readonly characters: number;
  /** The positions of those that are part of none. */
  readonly strays: readonly number[];
  /** The last stray bytes might be the start of one. */
  readonly cutAt: number | undefined;
}

export function surveyUtf8(bytes: Uint8Array): Survey {
  const strays: number[] = [];
  let characters = 0;
  let cutAt: number | undefined;
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] < 0x80) continue;
    const length = sequenceAt(bytes, at);
    if (length < 0) cutAt ??= at;
    if (length > 0) [characters, at] = [characters + 1, at + length - 1];
    else strays.push(at);
  }
  return { characters, strays, cutAt };
}

/** Reads UTF-8, and what is not UTF-8 as Windows-1252. It decides line by line, as several programs may write one log. */
export class Utf8OrLegacy {
  /** Of the latest line that was not plain ASCII. */
  wasUtf8 = false;
  private readonly strict = decoderFor("utf-8", true);
  private readonly lenient = decoderFor("utf-8");

  /** Many lines at once, or `undefined` unless all are UTF-8. */
  decodeAll(bytes: Uint8Array): string | undefined {
    try {
      const text = this.strict(bytes);
      this.wasUtf8 ||= text.length < bytes.length;
      return text;
    } catch {
      return undefined;
    }
  }

  decodeLine(line: Uint8Array): string {
    const { characters, strays, cutAt } = surveyUtf8(line);
    // A UTF-8 log that is still being written may end within a character.
    const isCutOff = cutAt !== undefined && strays[0] === cutAt && (this.wasUtf8 || characters > 0);
    if (strays.length === 0 || isCutOff) {
      this.wasUtf8 ||= characters > 0;
      return this.lenient(line);
    }
    // With more UTF-8 characters than stray bytes it is UTF-8, in which only those bytes are Windows-1252.
    this.wasUtf8 = characters + (this.wasUtf8 ? 0.5 : 0) > strays.length;
    if (!this.wasUtf8) return windows1252(line);
    let [text, start] = ["", 0];
    for (const stray of strays) {
      text += this.lenient(line.subarray(start, stray)) + windows1252(line.subarray(stray, stray + 1));
      start = stray + 1;
    }
    return text + this.lenient(line.subarray(start));
  }
}
