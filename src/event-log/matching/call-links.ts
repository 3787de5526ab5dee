import { type Entry, type Invocation, isOutcome } from "../entry";

/** Links each call in a log with its own outcome. It reads the log when first asked, and then only what is new. */
export class CallLinks {
  private read = 0;
  private readonly underWay = new Map<Invocation, number>();
  /** From the position of a call to that of its outcome, and back. */
  private readonly partners = new Map<number, number>();

  constructor(private readonly entries: readonly Entry[]) {}

  outcomeOf(position: number): number | undefined {
    return this.entries[position].type === "call" ? this.partnerOf(position) : undefined;
  }

  callOf(position: number): number | undefined {
    return isOutcome(this.entries[position]) ? this.partnerOf(position) : undefined;
  }

  private partnerOf(position: number): number | undefined {
    for (; this.read < this.entries.length; this.read++) {
      const invocation = this.entries[this.read].facts?.invocation;
      if (!invocation) continue;
      const call = this.underWay.get(invocation);
      if (call === undefined) {
        this.underWay.set(invocation, this.read);
      } else {
        this.underWay.delete(invocation);
        this.partners.set(call, this.read).set(this.read, call);
      }
    }
    return this.partners.get(position);
  }
}
