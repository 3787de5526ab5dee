import { EventLog } from "../../src/event-log";

/** A log with one event for each text. */
export function logOf(...texts) {
  const log = new EventLog();
  for (const text of texts) log.event(text);
  return log;
}

export const textsOf = (entries) => [...entries].map((entry) => entry.text);
