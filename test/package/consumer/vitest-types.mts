import { EventLog } from "iter-explorer/event-log";
import { eventLogMatchers } from "iter-explorer/expect";
import { expect, vi } from "vitest";

expect.extend(eventLogMatchers);
expect(EventLog.fromMocks({ save: vi.fn((id: number) => id) })).not.toMatchEvents("save");
// @ts-expect-error Null is no matcher.
expect(new EventLog()).toMatchEvents(null);
export const settled: Promise<void> = expect(Promise.resolve(new EventLog())).resolves.toMatchEvents("a");
export const nothing: void = expect(new EventLog()).not.toEqualEvents("a");
