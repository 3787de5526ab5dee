import {
  alternative,
  bind,
  bracket,
  list,
  literal,
  optional,
  recursive,
  sequence,
  token,
} from "./combinators";
import { parse, ParseError } from "./parser";

/** What a processing node is called, and the types of its ports. */
export interface NodeSpec {
  readonly name: string;
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
}

const MOST_REPEATS = 64;

const name = token("a name", /[\p{L}\p{N}_.]+/u);

/** `Frame` or `Frame<a, List[b]>`, given back without white space. */
const portType = recursive<string>((self) => {
  const details = Object.entries({ "<": ">", "[": "]", "{": "}", "(": ")" }).map(([open, close]) =>
    bind(bracket(open, list(self, ","), close), (types) => open + types.join(",") + close),
  );
  return bind(sequence(name, optional(alternative(...details))), ([head, detail = ""]) => head + detail);
});

const count = bind(token("a count", /\d+/), (digits, position) => {
  if (Number(digits) >= 1 && Number(digits) <= MOST_REPEATS) return Number(digits);
  throw new ParseError(`a count must be from 1 to ${MOST_REPEATS}, found ${digits}`, position);
});

/** `Frame/2` stands for `Frame, Frame`. */
const repeated = bind(sequence(portType, optional(sequence(literal("/"), count))), ([type, times]) =>
  Array<string>(times?.[1] ?? 1).fill(type),
);

const ports = bind(bracket("(", optional(list(repeated, ",")), ")"), (groups = []) => groups.flat());

// A lone list is first taken for the inputs. That leaves no outputs, so the parser backtracks.
const nodeSpec = bind(sequence(name, optional(ports), ports), ([name, inputs = [], outputs]): NodeSpec => ({
  name,
  inputs,
  outputs,
}));

/** Reads `name(inputs)(outputs)`, or `name(outputs)`. */
export function parseNodeSpec(text: string): NodeSpec {
  return parse(nodeSpec, text);
}
