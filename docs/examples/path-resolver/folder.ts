import { readdirSync } from "node:fs";
import { join } from "node:path";
import { explore, type Explorer } from "iter-explorer";
import type { NameTree } from "./resolve";

interface Item {
  readonly name: string;
  readonly path: string;
  readonly isFolder: boolean;
}

/** An explorer is a state core too. It reads a subfolder only when that is opened, and follows no symbolic link. */
export function folderTree(root: string): NameTree {
  return itemsOf(root)
    .expand((item) => (item.isFolder ? itemsOf(item.path) : null))
    .map((item) => item.name);
}

function itemsOf(folder: string): Explorer<Item> {
  return explore(readdirSync(folder, { withFileTypes: true }))
    .map((entry) => ({ name: entry.name, path: join(folder, entry.name), isFolder: entry.isDirectory() }))
    .sorted((a, b) => (a.name < b.name ? -1 : 1));
}
