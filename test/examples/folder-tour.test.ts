import { chmodSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { countFiles, ROOT, runNode, scratchFolder } from "../support/child";

const scratch = scratchFolder();
const MAIN = join(ROOT, "docs/examples/folder-tour/main.js");
const tour = (folder, options?) => runNode([MAIN, folder], options);

test("shows the source in at most 40 lines, and ends on a success", async () => {
  const { status, stdout } = await runNode([MAIN], { env: { ...process.env, INIT_CWD: ROOT } });
  const lines = stdout.trimEnd().split("\n");
  expect(status).toBe(0);
  expect(lines.length).toBeLessThanOrEqual(36); // npm prints four lines of its own.
  expect(lines[2]).toMatch(/^src. {2}[\d.]+ [kM]B$/);
  expect(stdout).toContain(`Regular files: ${countFiles(join(ROOT, "src"))}\n`);
  expect(lines.at(-1)).toMatch(/^Order verified/);
});

test("counts the files of a package as Node does, and shows a failed assertion on request", async () => {
  // Vitest writes its caches to hidden folders meanwhile, so this takes a part that stays still.
  const folder = join(ROOT, "node_modules/eslint");
  const { status, stdout } = await runNode([MAIN, folder, "--failure"]);
  expect(status).toBe(0);
  expect(stdout).toContain(`Regular files: ${countFiles(folder)}\n`);
  expect(stdout).toMatch(/Order verified[^]*no match at step 2 of 2: wrong order/);
});

test("rounds sizes to three digits", async () => {
  const folder = join(scratch, "sizes");
  mkdirSync(folder);
  for (const size of [999, 1000, 12_345, 999_999]) writeFileSync(join(folder, `${size}`), Buffer.alloc(size));
  expect((await tour(folder)).stdout).toContain(
    "├─ 999999  1 MB\n├─ 12345  12.3 kB\n├─ 1000  1 kB\n└─ 999  999 B\n",
  );
});

test.each([[["--falure"]], [["a", "b"]]])("refuses the arguments %j", async (args) => {
  const { status, stderr } = await runNode([MAIN, ...args]);
  expect([status, stderr]).toEqual([1, expect.stringContaining("usage: npm start")]);
});

// Windows forbids these names, and links need special rights there.
test.skipIf(process.platform === "win32")("follows no link, and copes with any file name", async () => {
  const folder = join(scratch, "odd");
  mkdirSync(join(folder, "sub"), { recursive: true });
  writeFileSync(join(folder, "sub/big"), "12345");
  writeFileSync(join(folder, "line\nbreak"), "1");
  writeFileSync(Buffer.concat([Buffer.from(`${folder}/`), Buffer.from([0xe9])]), "");
  symlinkSync(folder, join(folder, "loop"));
  symlinkSync(join(folder, "sub/big"), join(folder, "alias"));
  const { stdout } = await tour("odd", { env: { ...process.env, INIT_CWD: scratch } });
  expect(stdout).toContain(
    "odd/  6 B\n├─ sub/  5 B\n│  └─ big  5 B\n├─ line\\nbreak  1 B\n├─ alias  0 B\n├─ loop  0 B\n",
  );
  expect(stdout).toMatch(/Regular files: 3\n +5 B {2}sub\/big\n/);
});

test("a missing folder and a file each get one line", async () => {
  writeFileSync(join(scratch, "file"), "");
  for (const [name, problem] of [
    ["missing", "there is no such folder"],
    ["file", "it is not a folder"],
  ]) {
    const stderr = `cannot read ${join(scratch, name)}: ${problem}\n`;
    expect(await tour(join(scratch, name))).toEqual({ status: 1, stdout: "", stderr });
  }
});

// Root can read any folder, and Windows has no such modes.
test.runIf(process.getuid?.() > 0)("an unreadable folder gets one line", async () => {
  const locked = join(scratch, "locked");
  mkdirSync(locked, { mode: 0 });
  const { status, stderr } = await tour(locked);
  chmodSync(locked, 0o700);
  expect([status, stderr]).toEqual([1, `cannot read ${locked}: permission denied\n`]);
});
