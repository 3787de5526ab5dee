import { type Decode, decoderFor, Utf8OrLegacy } from "./encodings";
import type { Utf16 } from "./signatures";

/** So many characters at the start of a text decide whether it is binary. */
export const HEAD_LENGTH = 1024;

/** What the lines so far have shown of the encoding of a text. */
export class Findings {
  /** It is a guess until a line has been read with it. */
  utf16: { readonly encoding: Utf16; readonly decode: Decode; readonly isGuess: boolean } | undefined =
    undefined;
  /** The caller's 8-bit encoding, until a mark overrides it. */
  given: Decode | undefined = undefined;
  readonly guess = new Utf8OrLegacy();
  /** The start of the text. */
  head = "";
  hasNul = false;
  hasWideScript = false;

  constructor(encoding?: string) {
    if (encoding === "utf-16le" || encoding === "utf-16be") this.useUtf16(encoding);
    else if (encoding) this.given = decoderFor(encoding);
  }

  useUtf16(encoding: Utf16, isGuess = false): void {
    this.utf16 = { encoding, decode: decoderFor(encoding), isGuess };
  }

  followMark(encoding: Utf16 | "utf-8"): void {
    this.given = this.utf16 = undefined;
    if (encoding === "utf-8") this.guess.wasUtf8 = true;
    else this.useUtf16(encoding);
  }

  copy(): Findings {
    const guess = new Utf8OrLegacy();
    guess.wasUtf8 = this.guess.wasUtf8;
    return Object.assign(new Findings(), this, { guess });
  }
}
