const entries = ["", "/async", "/event-log", "/expect", "/node"].map((path) =>
  require(`iter-explorer${path}`),
);

import("./jobs.mjs").then(({ runJobs }) => runJobs(Object.assign({}, ...entries))).then(console.log);
