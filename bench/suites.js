import { asyncSuites } from "./async.js";
import { besideEarlier } from "./earlier.js";
import { eventLogSuites } from "./event-log.js";
import { fileSuites } from "./files.js";
import { methodSuites } from "./method-suites.js";
import { pipelineSuites } from "./pipelines.js";
import { summarySuites } from "./summaries.js";

/**
 * A suite has a `name`, a `size`, `input(size)`, `contenders` (name to function of the input), `warmUp()` and
 * `targets`. With `scaling`, iter-explorer also runs on a tenth of the input, and so does the contender named
 * as `yardstick`, which shows how much of the growth is due to the processor's caches. A suite of code that
 * runs once has `newContenders(round)` in the place of `contenders`. With `memory`, each contender also runs once in a process of its own, whose peak is shown.
 */
export const suites = [
  ...pipelineSuites,
  ...methodSuites,
  ...summarySuites,
  ...(await besideEarlier("./trees.js", "treeSuites")),
  ...(await besideEarlier("./graphs.js", "graphSuites")),
  ...(await besideEarlier("./plain-search.js", "plainSearchSuites")),
  ...eventLogSuites,
  ...fileSuites,
  ...asyncSuites,
];
