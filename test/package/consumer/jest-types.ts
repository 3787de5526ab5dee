import { expect, jest } from "@jest/globals";
import { EventLog } from "iter-explorer/event-log";
import { eventLogMatchers } from "iter-explorer/expect";

expect.extend(eventLogMatchers);
expect(EventLog.fromMocks({ save: jest.fn((id: number) => id) })).not.toMatchEvents("save");
// @ts-expect-error Null is no matcher.
expect(new EventLog()).toMatchEvents(null);
