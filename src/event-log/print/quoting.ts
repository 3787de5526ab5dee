/** An empty text, space at either end, half a character, or what `printable` would escape. */
const NEVER_BARE = /^$|^\s|\s$|[\p{Cc}\p{Cs}\u2028-\u202E\u2066-\u2069]/u;

/** A text as it is, unless it could then be taken for something else. */
export function bareOrQuoted(text: string, needsQuotes: RegExp): string {
  return needsQuotes.test(text) || NEVER_BARE.test(text) ? JSON.stringify(text) : text;
}
