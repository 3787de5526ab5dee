import { execFileSync } from "node:child_process";
import { chmodSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, runNode, scratchFolder } from "../support/child";

const scratch = scratchFolder();
const tour = (folder, options?) =>
  runNode([join(ROOT, "docs/examples/folder-tour/main.js"), folder], options);
const found = (folder) => execFileSync("find", [folder, "-type", "f", "-printf", "."]).length;

test("counts the files of node_modules as find does, and shows a failed assertion", async () => {
  // Vitest writes its caches to hidden folders meanwhile, so this takes a part that stays still.
  const folder = join(ROOT, "node_modules/ix");
  const { status, stdout } = await tour(folder);
  expect(status).toBe(0);
  expect(stdout).toContain(`Regular files: ${found(folder)}\n`);
  expect(stdout).toMatch(/Order verified[^]*no match at step 2 of 2: wrong order/);
});

test("follows no link, and copes with any file name", async () => {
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

// Root can read any folder.
test.skipIf(process.getuid?.() === 0)("an unreadable folder gets one line", async () => {
  const locked = join(scratch, "locked");
  mkdirSync(locked, { mode: 0 });
  const { status, stderr } = await tour(locked);
  chmodSync(locked, 0o700);
  expect([status, stderr]).toEqual([1, `cannot read ${locked}: permission denied\n`]);
});
