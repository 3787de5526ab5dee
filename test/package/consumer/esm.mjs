import * as main from "iter-explorer";
import * as async from "iter-explorer/async";
import * as eventLog from "iter-explorer/event-log";
import * as expect from "iter-explorer/expect";
import * as node from "iter-explorer/node";
import { runJobs } from "./jobs.mjs";

console.log(await runJobs({ ...main, ...async, ...eventLog, ...expect, ...node }));
