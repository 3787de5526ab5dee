import type { Mask } from "./mask";

/** What decides how the values of one log are printed. */
export interface Style {
  readonly mask: Mask;
  /** No more of a line will be shown than so many characters, so the rest need not be written. */
  readonly width: number;
  /** The logs whose entries are being printed. Where one of them is a value too, its lines are not repeated. */
  readonly origins: ReadonlySet<object>;
}
