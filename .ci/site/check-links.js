// A TypeDoc plugin that follows each link within the finished site. TypeDoc itself checks only some kinds of link.
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { RendererEvent } from "typedoc";

export function load(app) {
  const check = ({ outputDirectory }) => {
    for (const problem of brokenLinks(outputDirectory)) app.logger.error(problem);
  };
  // The lowest priority runs last.
  app.renderer.on(RendererEvent.END, check, -Infinity);
}

function* brokenLinks(site) {
  const pages = readdirSync(site, { recursive: true })
    .filter((name) => name.endsWith(".html"))
    .map((name) => ({ path: join(site, name), html: readFileSync(join(site, name), "utf8") }));
  const anchors = new Map(pages.map(({ path, html }) => [path, new Set(html.match(/(?<= id=")[^"]*/g))]));

  function leadsSomewhere(url) {
    if (url.protocol !== "file:") return true;
    const target = fileURLToPath(url);
    if (!target.startsWith(site + sep) || !existsSync(target) || !statSync(target).isFile()) return false;
    return !url.hash || anchors.get(target)?.has(decodeURIComponent(url.hash.slice(1)));
  }

  for (const { path, html } of pages) {
    const links = [...html.matchAll(/<(?:a|img)\b[^>]*? (?:href|src)="([^"]*)"/g)].map(([, link]) => link);
    for (const link of new Set(links)) {
      if (!leadsSomewhere(new URL(link, pathToFileURL(path))))
        yield `${relative(site, path)} has a broken link: ${link}`;
    }
  }
}
