export type { Entry } from "./entry";
export { EventLog } from "./event-log";
export {
  anyOrder,
  call,
  emitted,
  entry,
  event,
  type Matcher,
  type Pattern,
  returned,
  threw,
} from "./patterns/pattern";
export { EventLogError } from "./report/event-log-error";
export type { Verification } from "./verification";
export type { WaitOptions } from "./wait-for";
