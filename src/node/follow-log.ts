import { statSync } from "node:fs";
import { resolve } from "node:path";
import { checkArity } from "../core/arity";
import { realTimers } from "../event-log/deadline";
import { EventLog } from "../event-log/event-log";
import { lineSettings, type LogOptions } from "../event-log/lines/options";
import type { LiveSource } from "../event-log/recording/live-sources";
import { ByteFeed } from "./byte-feed";
import { type FilePath, toPath } from "./file-bytes";
import { accessing } from "./file-error";
import { GrowingFile } from "./growing-file";

/** A log that grows with a file. */
export interface FollowedLog extends EventLog {
  /** Reads what is left, a last line without a line break included, and lets go of the file. */
  close(): void;
  /** Closes at the end of a `using` block. */
  [Symbol.dispose](): void;
}

/** Polling works on every file system, and also while the file or its folder is missing. */
const POLL_MS = 10;

/**
 * A log that grows with a file, from its start. The file may not exist yet, and may be truncated or rotated.
 * It keeps the process alive until `close()`, or the end of a `using` block.
 */
export function followLog(path: FilePath, options: LogOptions = {}): FollowedLog {
  checkArity("followLog", arguments, 2);
  const name = toPath("followLog", path);
  const settings = lineSettings("followLog", options);
  const log = new EventLog(name);
  let isLive = false;
  const newFeed = (): ByteFeed =>
    new ByteFeed(log.openFeed(settings, { name, numbered: true, isLive: () => isLive }), name);
  const follower = new Follower(resolve(name), newFeed, log);
  // Nobody knows when the lines were written that the file had already.
  isLive = true;
  const close = (): void => follower.close();
  // Compilers that lower `using` fall back on the same registered symbol.
  return Object.assign(log, {
    close,
    [Symbol.dispose ?? Symbol.for("Symbol.dispose")]: close,
  }) as FollowedLog;
}

class Follower {
  private readonly source: LiveSource;
  private current: GrowingFile | undefined = undefined;
  /** The file that was renamed last. A program goes on writing to it until it is told to reopen its log. */
  private rotated: GrowingFile | undefined = undefined;
  private timer: unknown = undefined;

  constructor(
    private readonly path: string,
    private readonly newFeed: () => ByteFeed,
    log: EventLog,
  ) {
    this.source = log.openSource(() => this.attempt(() => this.readOn()));
    this.poll();
    if (this.source.failure) throw this.source.failure.error;
  }

  close(): void {
    this.attempt(() => {
      this.readOn();
      this.rotated?.flush();
      this.current?.flush();
      if (!this.current) this.newFeed().fail(new Error("the file never existed"));
      this.release();
      this.source.end("the log was closed");
    });
  }

  private poll(): void {
    this.attempt(() => {
      this.readOn();
      const { setTimeout } = realTimers;
      this.timer = setTimeout(() => this.poll(), POLL_MS);
    });
  }

  private readOn(): void {
    const named = accessing(this.path, () => statSync(this.path, { bigint: true, throwIfNoEntry: false }));
    this.rotated?.readOn();
    this.current?.readOn();
    if (named && !this.current?.is(named))
      this.switchFiles(this.rotated?.is(named) ? this.rotated : this.tryToOpen());
    // Once the new file has something, the writer has moved on, and a half-written line in the old one is final.
    if (named && named.size > 0n && this.current?.offset === 0) this.rotated?.flush();
    this.current?.readOn();
  }

  private switchFiles(next: GrowingFile | undefined): void {
    if (!next) return;
    const oldest = this.rotated === next ? undefined : this.rotated;
    [this.rotated, this.current] = [this.current, next];
    oldest?.close();
    oldest?.flush();
  }

  /** The file may have been renamed again since it was seen. */
  private tryToOpen(): GrowingFile | undefined {
    try {
      return new GrowingFile(this.path, this.newFeed);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
      throw error;
    }
  }

  private attempt(action: () => void): void {
    if (this.source.hasEnded) return;
    try {
      action();
    } catch (error) {
      this.release();
      this.newFeed().fail(error);
      this.source.fail(error);
    }
  }

  private release(): void {
    const { clearTimeout } = realTimers;
    clearTimeout(this.timer as never);
    for (const file of [this.rotated, this.current]) file?.close();
    this.rotated = this.current = undefined;
  }
}
