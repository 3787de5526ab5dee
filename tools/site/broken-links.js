import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";

const ORIGIN = "https://site.invalid";

/** Follows each link within the finished site. VitePress checks that a page is there, but not its anchors. */
export function* brokenLinks(site) {
  const pages = readdirSync(site, { recursive: true })
    .filter((name) => name.endsWith(".html"))
    .map((name) => ({ path: `/${name.replaceAll(sep, "/")}`, html: readFileSync(join(site, name), "utf8") }));
  const anchors = new Map(pages.map(({ path, html }) => [path, new Set(html.match(/(?<= id=")[^"]*/g))]));

  function leadsSomewhere({ origin, pathname, hash }) {
    if (origin !== ORIGIN) return true;
    const path = decodeURIComponent(pathname).replace(/\/$/, "/index.html");
    return hash ? anchors.get(path)?.has(decodeURIComponent(hash.slice(1))) : existsSync(join(site, path));
  }

  for (const { path, html } of pages) {
    const links = [...html.matchAll(/<(?:a|img)\b[^>]*? (?:href|src)="([^"]*)"/g)].map(([, link]) => link);
    for (const link of new Set(links))
      if (!leadsSomewhere(new URL(link, ORIGIN + path))) yield `${path} has a broken link: ${link}`;
  }
}
