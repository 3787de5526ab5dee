// A TypeDoc plugin that makes a browser show a linked source file or the licence, where it would download it.
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PageEvent, RendererEvent } from "typedoc";

const isText = (name) => /(\.[cm]?[jt]s|\.json|LICENSE)$/.test(name);

export function load(app) {
  app.renderer.on(PageEvent.END, (page) => {
    page.contents = page.contents.replace(/(?<= href="(?:\.\.\/)*media\/)[^"#]+/g, (name) =>
      isText(name) ? `${name}.txt` : name,
    );
  });
  // The low priority lets TypeDoc copy the files first.
  app.renderer.on(RendererEvent.END, renameFiles, -1);
}

function renameFiles({ outputDirectory }) {
  const media = join(outputDirectory, "media");
  for (const name of existsSync(media) ? readdirSync(media).filter(isText) : []) {
    // The byte order mark tells the browser that the text is UTF-8.
    writeFileSync(join(media, `${name}.txt`), `\uFEFF${readFileSync(join(media, name), "utf8")}`);
    rmSync(join(media, name));
  }
}
