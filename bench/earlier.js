// With EARLIER set, a file of suites is loaded a second time on that build, so that the two share no type feedback.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { EARLIER, OURS } from "./targets.js";

const MARK = "?earlier";

/** The sync and async exports of the build that the file at `url` is to measure. */
export async function libraryFor(url) {
  const earlier = (file) => pathToFileURL(join(process.env.EARLIER, "dist", file)).href;
  const paths = url.endsWith(MARK)
    ? ["index.js", "async.js"].map(earlier)
    : ["iter-explorer", "iter-explorer/async"];
  return Object.assign({}, ...(await Promise.all(paths.map((path) => import(path)))));
}

/** The suites that `file` exports as `name`, each with the earlier build as one more contender. */
export async function besideEarlier(file, name) {
  const suites = (await import(file))[name];
  if (!process.env.EARLIER) return suites;
  const twins = (await import(file + MARK))[name];
  const { warmUp } = await import(`./trees.js${MARK}`);
  return suites.map((suite, i) => ({
    ...suite,
    contenders: { ...suite.contenders, [EARLIER]: twins[i].contenders[OURS] },
    warmUp: () => [suite.warmUp(), warmUp()],
  }));
}
