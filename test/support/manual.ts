import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./child";

export const read = (path) => readFileSync(join(ROOT, path), "utf8");
const docs = readdirSync(join(ROOT, "docs"), { recursive: true }).filter((name) => name.endsWith(".md"));
export const pages = ["README.md", ...docs.map((name) => `docs/${name.replaceAll("\\", "/")}`)];
