import * as main from "./node_modules/iter-explorer/dist/index.js";
import * as async from "./node_modules/iter-explorer/dist/async.js";
import * as eventLog from "./node_modules/iter-explorer/dist/event-log.js";
import * as expect from "./node_modules/iter-explorer/dist/expect.js";
import { runJobs } from "./jobs.mjs";

let violations = 0;
globalThis.addEventListener("securitypolicyviolation", () => violations++);
if (globalThis.location.search.includes("configured")) main.configure({ codegen: false });

const outcome = await runJobs({ ...main, ...async, ...eventLog, ...expect }).catch(String);
// A violation is reported in a task of its own.
await new Promise((resolve) => setTimeout(resolve, 200));
await fetch("/outcome", { method: "POST", body: `${outcome}, ${violations} violations` });
