import { statSync } from "node:fs";
import { resolve } from "node:path";
import { realTimers } from "../event-log/deadline";
import { EventLog } from "../event-log/event-log";
import { lineSettings, type LogOptions } from "../event-log/lines/options";
import type { LiveSource } from "../event-log/recording/live-sources";
import { STATE } from "../event-log/recording/log-state";
import { maskOptions, type MaskOptions } from "../event-log/settings";
import { ByteFeed } from "./byte-feed";
import { type FilePath, toPath } from "./file-bytes";
import { accessing } from "./file-error";
import { GrowingFile } from "./growing-file";

/**
 * An `EventLog` that grows with a file, as {@link followLog} returns it.
 *
 * @category Log files
 */
export interface FollowedLog extends EventLog {
  /**
   * Reads the rest of the file and stops following it. A last line without a line break becomes an entry.
   *
   * You can still assert on the log afterwards. A `waitFor` that has no match by then rejects. If the file has never
   * existed, a negation such as `ensureNot` is refused.
   *
   * @example
   * import { writeFileSync } from "node:fs";
   * writeFileSync("job.log", "start\ndone");
   * const log = followLog("job.log");
   * log.close();
   * log.texts(); // → ["start", "done"]
   */
  close(): void;
  /**
   * Closes the log at the end of a `using` block, as `close()` does.
   *
   * @example
   * import { writeFileSync } from "node:fs";
   * writeFileSync("worker.log", "ready\n");
   * using log = followLog("worker.log");
   * log.verify("ready"); // passes
   */
  [Symbol.dispose](): void;
}

/** Polling works on every file system, and also while the file or its folder is missing. */
const POLL_MS = 10;

/**
 * Returns a log that grows with a file, like `tail -F`, but from the start of the file. It keeps the process alive
 * until you call `close()`, or until the end of a `using` block.
 *
 * - The file need not exist yet. It may be truncated, or rotated by renaming.
 * - The log looks at the file every 10 ms, and before each assertion.
 * - Lines are lost if they are truncated away, or the file is rotated twice, between two looks.
 * - A rewrite is missed if it leaves the first and last 1,024 bytes of what was read unchanged.
 * - A file has no end, so `ended()` stays pending until `close()`. Closing also ends the log's waits.
 * - If the file has never existed by the time you close the log, a negation is refused.
 *
 * @example
 * import { appendFileSync } from "node:fs";
 * const log = followLog("server.log");
 * appendFileSync("server.log", "listening on 8080\n");
 * await log.waitFor("listening"); // passes
 * log.close();
 *
 * @category Log files
 */
export function followLog(path: FilePath, options: LogOptions & MaskOptions = {}): FollowedLog {
  const name = toPath("followLog", path);
  const settings = lineSettings("followLog", options, ["encoding", "mask"]);
  const log = new EventLog(name, maskOptions("followLog", options));
  let isLive = false;
  const newFeed = (): ByteFeed =>
    new ByteFeed(log[STATE].openFeed(settings, { name, numbered: true, isLive: () => isLive }), name);
  const watcher = new FileWatcher(resolve(name), newFeed, log);
  // Nobody knows when the lines were written that the file had already.
  isLive = true;
  const close = (): void => watcher.close();
  // Compilers that lower `using` fall back on the same registered symbol.
  return Object.assign(log, {
    close,
    [Symbol.dispose ?? Symbol.for("Symbol.dispose")]: close,
  }) as FollowedLog;
}

class FileWatcher {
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
    this.source = log[STATE].openSource(() => this.attempt(() => this.readOn()));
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
