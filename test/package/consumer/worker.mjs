import * as async from "./node_modules/iter-explorer/dist/async.js";
import * as eventLog from "./node_modules/iter-explorer/dist/event-log.js";
import * as expect from "./node_modules/iter-explorer/dist/expect.js";
import * as main from "./node_modules/iter-explorer/dist/index.js";
import { runJobs } from "./jobs.mjs";

// workerd allows code generation while a module loads, and forbids it in a handler.
const atStart = main.range(1_000_000).count();

export default {
  async test() {
    console.log(atStart === 1_000_000 && (await runJobs({ ...main, ...async, ...eventLog, ...expect })));
  },
};
