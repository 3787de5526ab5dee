import type { Entry } from "../entry";
import type { Doubt } from "../values/doubt";
import { clip } from "./clip";
import { NO_FOCUS, showEntry } from "./show-entry";

/** Says why a question about an entry has no answer. */
export function refusal(place: string, entry: Entry, question: string, { reason }: Doubt): TypeError {
  const shown = clip(showEntry(entry, NO_FOCUS));
  return new TypeError(
    `EventLog cannot tell ${clip(question)} at ${place}: ${reason}.\n\n  ${place}: ${shown}`,
  );
}
