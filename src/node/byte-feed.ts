import type { LineFeed } from "../event-log/lines/feed";
import { Unpacker } from "./unpacker";

/** A feed that also takes gzip, and remembers a failure in its log. */
export class ByteFeed {
  private readonly unpacker: Unpacker;

  constructor(
    private readonly feed: LineFeed,
    name: string,
  ) {
    this.unpacker = new Unpacker(name);
  }

  push(chunk: string | Uint8Array): void {
    this.guarded(() => {
      for (const part of typeof chunk === "string" ? [chunk] : this.unpacker.push(chunk))
        this.feed.push(part);
    });
  }

  finish(): void {
    this.guarded(() => {
      for (const part of this.unpacker.finish()) this.feed.push(part);
      this.feed.finish();
    });
  }

  fail(error: unknown): void {
    this.feed.fail(error);
  }

  private guarded(action: () => void): void {
    try {
      action();
    } catch (error) {
      this.fail(error);
      throw error;
    }
  }
}
