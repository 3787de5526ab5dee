export { type FollowedLog, followLog } from "./follow-log";
export { lines, readLog, type ReadOptions } from "./lines";
export { logStream } from "./log-stream";
