import { expectError, expectType } from "tsd";
import { explore, type Explorer, shortestPaths } from "iter-explorer";
import { type AsyncExplorer, exploreAsync, topologicalRun } from "iter-explorer/async";

declare const rows: { id: number; name: string }[];
declare const mixed: (string | number)[];
type Row = (typeof rows)[number];
const isText = (value: unknown): value is string => typeof value === "string";

expectType<Map<string, number>>(
  explore(rows).reduceBy(
    (row) => row.name,
    (sum, row) => sum + row.id,
    () => 0,
  ),
);
expectType<Map<number, string[]>>(
  explore(rows).reduceBy(
    (row) => row.id,
    (names, row) => [...names, row.name],
    (): string[] => [],
  ),
);
expectError(
  explore(rows).reduceBy(
    (row) => row.name,
    (sum: number) => sum,
    0,
  ),
);
expectType<Explorer<Row[]>>(explore(rows).splitWhen((previous, next) => next.id > previous.id + 1));
expectType<number>(explore(rows).sum((row) => row.id));
expectError(explore(rows).sum((row) => row.name));
expectError(explore(rows).sum());
expectType<number>(explore(rows).count((row, index) => row.id === index));
expectType<string | undefined>(explore(mixed).first(isText));
expectType<string | undefined>(explore(mixed).last(isText));
expectType<Row | undefined>(explore(rows).last((row) => row.id));
expectType<Map<number, Row>>(explore(rows).toMap((row) => row.id));
expectType<Map<number, string>>(
  explore(rows).toMap(
    (row) => row.id,
    (row) => row.name,
  ),
);
expectType<boolean>(explore(mixed).includes("a", 2));

expectType<Promise<Map<string, number>>>(
  exploreAsync(rows).reduceBy(
    async (row) => row.name,
    async (sum, row) => sum + row.id,
    async () => 0,
  ),
);
expectType<Promise<Map<string, number>>>(
  exploreAsync(rows).reduceBy(
    (row) => row.name,
    (sum, row) => sum + row.id,
    () => 0,
  ),
);
expectType<AsyncExplorer<Row[]>>(
  exploreAsync(rows).splitWhen(async (previous, next) => next.id > previous.id),
);
expectType<Promise<number>>(exploreAsync(rows).sum(async (row) => row.id));
expectType<Promise<string | undefined>>(exploreAsync(mixed).first(isText));
expectType<Promise<Map<number, string>>>(
  exploreAsync(rows).toMap(
    async (row) => row.id,
    async (row) => row.name,
  ),
);

expectType<Explorer<{ path: number[]; cost: number }>>(
  shortestPaths(
    0,
    (n) => [n + 1],
    (n) => n === 3,
    { cost: (from, to) => to - from },
  ),
);
expectError(shortestPaths(0, (n) => [n + 1], Boolean, { order: "pre" }));

expectType<Promise<Map<string, number>>>(
  topologicalRun(
    ["app"],
    () => [],
    async (name) => name.length,
  ),
);
expectType<Promise<Map<string, number>>>(
  topologicalRun(
    ["app"],
    async (name) => [name],
    async (name, sizes: number[]) => name.length + sizes.length,
  ),
);
expectType<Promise<Map<string, Response>>>(
  topologicalRun(
    ["url"],
    () => [],
    (url, _: Response[], signal) => fetch(url, { signal }),
    { abortRunning: true },
  ),
);
expectError(
  topologicalRun(
    ["url"],
    () => [],
    (url: string, _: string[], signal: AbortSignal) => url + signal.aborted,
  ),
);
