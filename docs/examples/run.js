// npm run example -- <name> [arguments]
import { existsSync, readdirSync } from "node:fs";

const mainOf = (name) => new URL(`${name}/main.ts`, import.meta.url);
const names = readdirSync(new URL(".", import.meta.url)).filter((name) => existsSync(mainOf(name)));
const [name, ...args] = process.argv.slice(2);

try {
  if (!names.includes(name)) throw new Error(`usage: npm run example -- <${names.join(" | ")}>`);
  // npm runs scripts in the package's folder, and says in INIT_CWD where the user was.
  process.chdir(process.env.INIT_CWD ?? ".");
  const { main } = await import(mainOf(name));
  main(args);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
