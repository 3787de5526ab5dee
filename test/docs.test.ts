import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "./support/child";
import { pages, read } from "./support/manual";
import { tableFor, terminals } from "./support/operators";

// Installing, testing and benchmarking cannot run inside a test. CI does the first two.
test.each(pages)("%s names only scripts that exist, and its links lead somewhere", (page) => {
  const { scripts } = JSON.parse(read("package.json"));
  const named = [...read(page).matchAll(/npm run ([\w:-]+)/g)].map(([, script]) => script);
  expect(named.filter((script) => !(script in scripts))).toEqual([]);

  const broken = [...read(page).matchAll(/\]\((?!http)([^)#]*)#?([^)]*)\)/g)].filter(([, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    if (!existsSync(join(ROOT, target))) return true;
    return anchor && !read(target).toLowerCase().replaceAll(" ", "-").includes(`#-${anchor}\n`);
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test("the tables of the pipelines page have every operator and terminal", () => {
  const listed = read("docs/pipelines.md")
    .match(/(?<=^\| ).*?(?= \|)/gm)
    .join();
  const names = [...tableFor("sync").map(([name]) => name), ...Object.keys(terminals)];
  expect(names.filter((name) => !listed.includes(`\`${name}(`))).toEqual([]);
  const asyncOnly = tableFor("async").filter(([, { only }]) => only);
  expect(asyncOnly.filter(([name]) => !read("docs/async.md").includes(`\`${name}(`))).toEqual([]);
});
