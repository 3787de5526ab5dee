import { alternative, bind, bracket, literal, recursive, repeat, sequence, token } from "./combinators";
import { parse, type Parser } from "./parser";

type Operation = (left: number, right: number) => number;

/** Operands joined by operators of one precedence, applied from left to right. */
function joined(operand: Parser<number>, operations: Record<string, Operation>): Parser<number> {
  const operator = alternative(...Object.keys(operations).map(literal));
  return bind(sequence(operand, repeat(sequence(operator, operand))), ([first, rest]) =>
    rest.reduce((left, [sign, right]) => operations[sign]!(left, right), first),
  );
}

const number = bind(token("a number", /(\d+\.?\d*|\.\d+)(e[+-]?\d+)?/i), Number);

const expression = recursive<number>((self) => {
  const factor = bind(
    sequence(repeat(literal("-")), alternative(number, bracket("(", self, ")"))),
    ([minuses, value]) => (minuses.length % 2 === 0 ? value : -value),
  );
  const product = joined(factor, { "*": (a, b) => a * b, "/": (a, b) => a / b });
  return joined(product, { "+": (a, b) => a + b, "-": (a, b) => a - b });
});

/** Computes `+ - * /` and brackets, as JavaScript would. */
export function evaluate(text: string): number {
  return parse(expression, text);
}
