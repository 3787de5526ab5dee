import { ExplorerError } from "./explorer-error";
import { heapUse } from "./heap-size";

/** A search looks at the heap each time that it has come to hold so many more nodes or keys. */
export const NODES_BETWEEN_LOOKS = 2048;

/** V8 collects garbage well before this, so the process is about to end. */
const NEARLY_FULL = 0.9;

/** Ends a search if the heap is nearly full, or has no room for the `comingBytes` that the search is about to take. */
export function checkHeap(method: string, comingBytes = 0): void {
  const { room, used } = heapUse();
  if (used < NEARLY_FULL * room && used + comingBytes < room) return;
  throw new ExplorerError(
    "ITER_LIMIT",
    `${method}(): is about to fill the heap. If it meets the same nodes again and again, give a key that is a ` +
      "string or number, such as ([x, y]) => `${x},${y}`; if not, set depthLimit to Infinity.",
  );
}
