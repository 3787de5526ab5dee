import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";

/** What a runner's snapshot of a log must do. */
export const SOUND =
  "writes: passes, second run: passes, alone: passes, changed: fails, long line changed: fails";

function testFile(header, assertion) {
  return `${header}
function record(count) {
  const log = new EventLog();
  const save = log.fn("save", (n) => n);
  for (let n = 1; n <= count; n++) {
    const change = n === 50 ? process.env.CHANGE : undefined;
    save(change === "entry" ? 0 : n, "x".repeat(300) + (change === "end" ? "y" : ""));
  }
  return log;
}
for (const [name, count] of [["earlier", 3], ["hundred", 100]]) {
  test(name, async (...context) => {
    const log = record(count);
    await ${assertion};
  });
}
`;
}

/**
 * Has a real runner keep the snapshot of a log of 100 calls, and says how each run went. `update` and `filter` are the
 * runner's flags for writing snapshots and for picking a test by name.
 */
export async function trySnapshots(project, { program, args, file, header, assertion, update, filter }) {
  writeFileSync(join(project, file), testFile(header, assertion));
  async function outcome(flags, env) {
    const options = { cwd: project, env: { ...process.env, ...env }, stdio: "ignore" };
    const [status] = await once(spawn(program, [...args, ...flags, `./${file}`], options), "exit");
    return status === 0 ? "passes" : "fails";
  }
  return [
    `writes: ${await outcome([update])}`,
    `second run: ${await outcome([])}`,
    `alone: ${await outcome([`${filter}=hundred`])}`,
    `changed: ${await outcome([], { CHANGE: "entry" })}`,
    `long line changed: ${await outcome([], { CHANGE: "end" })}`,
  ].join(", ");
}
