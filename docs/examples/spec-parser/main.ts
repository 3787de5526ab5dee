import { evaluate } from "./arithmetic";
import { parseNodeSpec } from "./node-spec";
import { ParseError } from "./parser";

const SAMPLES = ["mix(Frame<a,b>/2)(Frame)", "noise(Frame)", "2 * (3 + 4) - -1", "mix(Frame<a,b/2)(Frame)"];

/** Text that starts with a letter is a node spec, and anything else is arithmetic. */
export function main(texts: string[]): void {
  for (const text of texts.length > 0 ? texts : SAMPLES) {
    console.log(text);
    try {
      console.log(`  = ${/^\s*\p{L}/u.test(text) ? JSON.stringify(parseNodeSpec(text)) : evaluate(text)}`);
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      console.log(`${" ".repeat(error.position)}^ ${error.message}`);
      if (texts.length > 0) process.exitCode = 1;
    }
  }
}
