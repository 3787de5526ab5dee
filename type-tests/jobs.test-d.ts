import { expectError, expectType } from "tsd";
import {
  type AsyncExplorer,
  exploreAsync,
  type TaskOutcome,
  topologicalRun,
  topologicalRunSettled,
  type TransformOptions,
} from "iter-explorer/async";

const orders = () => exploreAsync([{ id: 1, customer: "a" }]);

// The group's type reaches groupConcurrency.
expectType<AsyncExplorer<number>>(
  orders().map(({ id }) => id, {
    group: (order) => (order.id > 0 ? order.customer : undefined),
    groupConcurrency: (customer) => (expectType<string>(customer), 2),
  }),
);
void orders().forEach((_, __, signal) => signal.aborted, {
  abortRunning: true,
  group: async ({ id }) => id,
  groupConcurrency: (id) => id + 1,
});
expectError(orders().tap(String, { group: "customer" }));

// Options that know nothing of the elements still fit.
const shared: TransformOptions = { concurrency: 2 };
expectType<AsyncExplorer<string>>(orders().map<string>(String, shared));

expectType<AsyncExplorer<number>>(exploreAsync(async (signal) => (expectType<AbortSignal>(signal), [1])));
expectType<AsyncExplorer<number>>(
  exploreAsync(async function* () {
    yield await Promise.resolve(Number(1));
  }).takeUntil(AbortSignal.abort()),
);

const leaf = () => null;
expectType<Promise<Map<string, TaskOutcome<number>>>>(
  topologicalRunSettled(["a"], leaf, async (name) => name.length, {
    priority: (name) => name.length,
    group: (name) => name.length,
    groupConcurrency: (length) => length + 1,
    onProgress({ node, outcome }) {
      expectType<string>(node);
      expectType<TaskOutcome<number>>(outcome);
    },
  }),
);
expectError(topologicalRun(["a"], leaf, String, { priority: () => "high" }));
