import { ExplorerError } from "../core/explorer-error";
import { heapUse } from "../core/heap-size";
import { RunawayGuard } from "../core/runaway-guard";
import { isMeantToBeLarge, type Limits, type WalkSettings } from "./walk-options";

/** A search looks at the heap each time that it has come to hold so many more nodes or keys. */
export const NODES_BETWEEN_LOOKS = 1024;

/** A shallower walk holds too little to be worth a look. */
const LEAST_WATCHED_DEPTH = 1000;

/** Ends a search if the heap is nearly full, or has no room for the `comingBytes` that the search is about to take. */
export function checkHeap(limits: Limits, comingBytes = 0): void {
  if (isMeantToBeLarge(limits)) return;
  const { room, old, young, youngRoom } = heapUse();
  // V8 collects garbage well before the last tenth. Young objects may be all garbage, so they do not count where they
  // could take much of the room.
  const promoted = youngRoom <= room / 5 ? young + room / 20 : 0;
  const needed = Math.max(room / 10, promoted, comingBytes);
  if (old + needed <= room) return;
  throw new ExplorerError(
    "ITER_LIMIT",
    `${limits.method}(): is about to fill the heap. If it meets the same nodes again and again, give a key that is a ` +
      "string or number, such as ([x, y]) => `${x},${y}`; if not, set depthLimit to Infinity.",
  );
}

/** A walk that meets each key once may rightly hold any number of nodes, so those are not counted. */
export function guardOf<T>(settings: WalkSettings<T>): RunawayGuard {
  const { key, revisit } = settings;
  const mayHoldAny = (key !== undefined && !revisit) || isMeantToBeLarge(settings);
  return new RunawayGuard(settings, key ? "check the key" : "add the key option", mayHoldAny, (depth) => {
    if (depth >= LEAST_WATCHED_DEPTH) checkHeap(settings);
  });
}
