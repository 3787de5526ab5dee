interface Closable {
  close(): void;
}

/** Closes after a failure and returns that failure, which wins over any error from closing. */
export function closeAfter(error: unknown, resource: Closable): unknown {
  try {
    resource.close();
  } catch {
    // The caller throws `error` instead.
  }
  return error;
}

/** Closes every resource in order, even if some throw, and then throws the first error. */
export function closeAll(resources: Iterable<Closable>): void {
  const errors: unknown[] = [];
  for (const resource of resources) {
    try {
      resource.close();
    } catch (error) {
      errors.push(error);
    }
  }
  if (errors.length > 0) throw errors[0];
}

/** Well within any stack. */
const DEEPEST = 200;
let depth = 0;
const postponed: Closable[] = [];

/**
 * Runs `close` of a layer, which closes those below it in turn. What lies very deep is put off until the outermost
 * call, so that even a chain too long to be pulled is closed to its source.
 */
export function closeFlatly(close: () => void): void {
  if (depth >= DEEPEST) return void postponed.push({ close });
  depth++;
  try {
    close();
  } finally {
    if (depth === 1 && postponed.length > 0) closePostponed();
    else depth--;
  }
}

function closePostponed(): void {
  try {
    // The loop also meets what it postpones.
    closeAll(postponed);
  } finally {
    postponed.length = depth = 0;
  }
}
