import { readFile } from "node:fs/promises";

const DOC_COMMENT = /^ *\/\*\*[^]*?\*\//gm;

/** esbuild would keep the comments of methods, which the declarations have too. Their line breaks stay, for the maps. */
export const dropDocComments = {
  name: "drop-doc-comments",
  setup(build) {
    build.onLoad({ filter: /\.ts$/ }, async ({ path }) => {
      const source = await readFile(path, "utf8");
      return { contents: source.replace(DOC_COMMENT, (comment) => comment.replace(/.+/g, "")), loader: "ts" };
    });
  },
};
