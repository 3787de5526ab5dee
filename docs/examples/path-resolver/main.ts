import { fileURLToPath } from "node:url";
import { folderTree } from "./folder";
import { type NameTree, resolvePath } from "./resolve";
import { widget, WidgetCursor } from "./widgets";

const WINDOWS = [
  widget("window-1", widget("edit", widget("assets", widget("bin"))), widget("grade", widget("scopes"))),
  widget(
    "window-2",
    widget("edit", widget("viewer"), widget("panel", widget("timeline", widget("track-1")))),
  ),
];

function show(pattern: string, tree: NameTree): void {
  const { anchored, covered, path, rest } = resolvePath(pattern, tree);
  const answer = anchored ? `${covered} of ${covered + rest.length}: ${path.join("/")}` : "not anchored";
  console.log(`${pattern.padEnd(26)} ${answer}`);
}

export function main([pattern, folder = "."]: string[]): void {
  if (pattern !== undefined) return show(pattern, folderTree(folder));

  for (const each of ["*/edit/*/timeline", "*/edit/*/mixer", "window-1/*/scopes/*", "*/audio"]) {
    show(each, new WidgetCursor(WINDOWS));
  }
  show("*/*/plan.ts", folderTree(fileURLToPath(new URL("../..", import.meta.url))));
}
