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
