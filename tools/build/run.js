// npm run build [-- --no-declarations]
import { parseArgs } from "node:util";
import { build } from "./build.js";

const { values } = parseArgs({ options: { "no-declarations": { type: "boolean" } } });
try {
  build({ declarations: !values["no-declarations"] });
} catch (error) {
  // A step that has failed has already said why.
  if (!error.status) throw error;
  process.exitCode = error.status;
}
