import type { Explorer } from "iter-explorer";

/** One way to read the text up to `end`. Its value is built on demand, so an abandoned parse costs little. */
export interface Parse<T> {
  readonly end: number;
  readonly value: () => T;
}

/** Gives every way to read the text from `start`, best first. To backtrack is just to ask for the next. */
export type Parser<T> = (input: Input, start: number, nesting: number) => Explorer<Parse<T>>;

export class ParseError extends SyntaxError {
  override readonly name = "ParseError";

  constructor(
    problem: string,
    /** Counted from 0. */
    readonly position: number,
  ) {
    super(`at position ${position}: ${problem}`);
  }
}

/** The text, and the furthest point at which a terminal failed, which is most likely the mistake. */
export class Input {
  private furthest = 0;
  private readonly expected = new Set<string>();

  constructor(readonly text: string) {}

  skipSpace(position: number): number {
    while (/\s/.test(this.text.charAt(position))) position++;
    return position;
  }

  miss(position: number, expected: string): void {
    if (position < this.furthest) return;
    if (position > this.furthest) this.expected.clear();
    this.furthest = position;
    this.expected.add(expected);
  }

  failure(): ParseError {
    const [character] = this.text.slice(this.furthest);
    const found = character ? JSON.stringify(character) : "the end";
    return new ParseError(`expected ${[...this.expected].join(" or ")}, found ${found}`, this.furthest);
  }
}

/** The value of the first parse that takes in the whole text. */
export function parse<T>(parser: Parser<T>, text: string): T {
  const input = new Input(text);
  const whole = parser(input, 0, 0).find(({ end }) => {
    const rest = input.skipSpace(end);
    if (rest < text.length) input.miss(rest, "the end");
    return rest === text.length;
  });
  if (!whole) throw input.failure();
  return whole.value();
}
