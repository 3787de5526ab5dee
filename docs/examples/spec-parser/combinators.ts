import { explore, walk } from "iter-explorer";
import { type Parse, ParseError, type Parser } from "./parser";

export const NESTING_LIMIT = 100;

/** A terminal: this very text. White space before a terminal is skipped. */
export function literal<T extends string>(word: T): Parser<T> {
  return terminal(`"${word}"`, (text, position) => (text.startsWith(word, position) ? word : undefined));
}

/** A terminal: what `pattern` matches here. Errors call it `name`. */
export function token(name: string, pattern: RegExp): Parser<string> {
  const sticky = new RegExp(pattern, `${pattern.flags.replace("y", "")}y`);
  return terminal(name, (text, position) => {
    sticky.lastIndex = position;
    return sticky.exec(text)?.[0];
  });
}

function terminal<T extends string>(
  name: string,
  match: (text: string, position: number) => T | undefined,
): Parser<T> {
  return (input, start) => {
    const position = input.skipSpace(start);
    const found = match(input.text, position);
    if (found === undefined) input.miss(position, name);
    return explore(found === undefined ? [] : [{ end: position + found.length, value: () => found }]);
  };
}

/** Reads nothing, and gives `value`. */
function nothing<T>(value: T): Parser<T> {
  return (_, start) => explore([{ end: start, value: () => value }]);
}

/** Turns the result into something else. `make` runs for the winning parse only. */
export function bind<S, T>(parser: Parser<S>, make: (value: S, position: number) => T): Parser<T> {
  return (input, start, nesting) =>
    parser(input, start, nesting).map(({ end, value }) => ({
      end,
      value: () => make(value(), input.skipSpace(start)),
    }));
}

/** One after the other: for each parse of one part, each parse of the next. */
export function sequence<T extends unknown[]>(...parts: { [K in keyof T]: Parser<T[K]> }): Parser<T> {
  const append = (front: Parser<unknown[]>, part: Parser<unknown>): Parser<unknown[]> => {
    return (input, start, nesting) =>
      front(input, start, nesting).flatMap((before) =>
        part(input, before.end, nesting).map(({ end, value }) => ({
          end,
          value: () => [...before.value(), value()],
        })),
      );
  };
  return parts.reduce(append, nothing([])) as Parser<T>;
}

/** The parses of the first choice, then those of the second, and so on. */
export function alternative<T extends unknown[]>(
  ...choices: { [K in keyof T]: Parser<T[K]> }
): Parser<T[number]> {
  return (input, start, nesting) => explore(choices).flatMap((choice) => choice(input, start, nesting));
}

export function optional<T>(parser: Parser<T>): Parser<T | undefined> {
  return alternative(parser, nothing(undefined));
}

/**
 * Any number of items. The parses form a tree, each item's children being the items that can follow it, and
 * post-order tries the longest run first. An item that reads nothing does not count, or the run would never end.
 */
export function repeat<T>(item: Parser<T>): Parser<T[]> {
  return (input, start, nesting) => {
    const following = (last?: Parse<T>) => {
      const position = last?.end ?? start;
      return item(input, position, nesting).filter(({ end }) => end > position);
    };
    return walk<Parse<T> | undefined>(undefined, following, { order: "post" }).map((visit) => ({
      end: visit.value?.end ?? start,
      value: () => visit.path().flatMap((each) => (each ? [each.value()] : [])),
    }));
  };
}

/** One or more items with `separator` between them. */
export function list<T>(item: Parser<T>, separator: string): Parser<T[]> {
  const further = bind(sequence(literal(separator), item), ([, value]) => value);
  return bind(sequence(item, repeat(further)), ([first, rest]) => [first, ...rest]);
}

export function bracket<T>(open: string, inner: Parser<T>, close: string): Parser<T> {
  return bind(sequence(literal(open), inner, literal(close)), ([, value]) => value);
}

/** A parser that contains itself. Each level takes stack, so it refuses to nest deeper than `NESTING_LIMIT`. */
export function recursive<T>(define: (self: Parser<T>) => Parser<T>): Parser<T> {
  const parser = define((input, start, nesting) => {
    if (nesting >= NESTING_LIMIT) throw new ParseError(`nested deeper than ${NESTING_LIMIT} levels`, start);
    return parser(input, start, nesting + 1);
  });
  return parser;
}
