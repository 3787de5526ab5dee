import type { Stage } from "../layers/stage";

/** The part of a compiled loop that does the work of one source, stage or sink. */
export interface Template {
  /** Runs before the loop. */
  readonly setup: string;
  /** Runs for each element, which is in `value`. It may `continue` with the next, or `break` at the end. */
  readonly perElement: string;
  /** Runs after the loop, and puts back what `setup` took into variables. */
  readonly save: string;
}

/** For each element it puts the next element of the layer in the variable `source` into `value`. */
export interface SourceTemplate extends Template {
  /** An expression for how many elements are to come, if that is known. */
  readonly length?: string;
}

/** How a loop reads a source. */
export interface SourceKind {
  /** Kinds of one name write the same code. More names than that let the engine specialise it. */
  readonly name: string;
  /** The user's callback that the code calls, if any. */
  readonly callback?: unknown;
  /** The first of the stages that the code runs, if any. Their names tell kinds apart too. */
  readonly stages?: Stage | undefined;
  /** `source` is the name of the variable that has the layer. */
  readonly write: (use: Use, source: string) => SourceTemplate;
}

/** A source that is not part of every bundle, and so brings its template along. */
export interface SelfCompiling {
  /** Unless it `runsToEnd`, the loop can be left between elements, and must leave the source as `pull()` would. */
  ownTemplate(runsToEnd: boolean): SourceKind | undefined;
}

/** Gives the name by which generated code can use a function or constant of the library. */
export type Use = (tool: unknown) => string;

/** For each field or method of a `T`, the code that reaches it. */
export type FieldCode<T> = { readonly [K in keyof T]-?: string };

/**
 * Lets a template name the fields of the `T` in `variable`: `fieldsOf<Stage>("first").index` is `"first.index"`. So the
 * compiler checks the names, and a minifier that renames a field renames it in the generated code too.
 */
export function fieldsOf<T>(variable: string): FieldCode<T> {
  return new Proxy({}, { get: (_, name) => `${variable}.${String(name)}` }) as FieldCode<T>;
}
