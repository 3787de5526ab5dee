import { ExplorerError } from "../core/explorer-error";
import { heapFullness } from "../core/host";

const KEYS_BEFORE_FIRST_LOOK = 100_000;
const KEYS_BETWEEN_LOOKS = 4096;
const SAMPLE_SIZE = 1024;
const LONGEST_SPELT = 100;

/** Of the room that the walk had. V8 collects garbage well before this, so the process is about to end. */
const NEARLY_FULL = 0.9;
/** A walk that has gone astray is ended sooner, since one large allocation can take the rest of the heap. */
const HALF_FULL = 0.5;

/**
 * Ends a walk that keeps its keys before it fills the heap. Such a walk may rightly hold any number of nodes, so they are
 * not counted. It has gone astray if its keys are new objects for the same few nodes, which it then never meets again.
 */
export class HeapGuard {
  private untilLook = KEYS_BEFORE_FIRST_LOOK;
  /** At the first look. What the program held before is not the walk's doing. */
  private firstFullness: number | undefined = undefined;
  /** The keys that come right before a look. */
  private readonly sample = new Set<unknown>();

  constructor(private readonly method: string) {}

  note(key: unknown): void {
    if (--this.untilLook < SAMPLE_SIZE && typeof key === "object") this.sample.add(key);
    if (this.untilLook > 0) return;
    const fullness = heapFullness();
    this.firstFullness ??= Math.min(fullness, NEARLY_FULL);
    const share = (fullness - this.firstFullness) / (1 - this.firstFullness);
    if (share >= NEARLY_FULL || (share >= HALF_FULL && areMostlyCopies([...this.sample]))) {
      throw new ExplorerError(
        "ITER_LIMIT",
        `${this.method}(): is about to fill the heap. If equal nodes are new objects each time, give a key that is a ` +
          "string or number, such as ([x, y]) => `${x},${y}`; if not, set depthLimit to Infinity.",
      );
    }
    this.untilLook = KEYS_BETWEEN_LOOKS;
    this.sample.clear();
  }
}

function areMostlyCopies(objects: readonly unknown[]): boolean {
  const spellings = new Set(objects.map((object) => spell(object, 2) ?? object));
  return objects.length > SAMPLE_SIZE / 2 && spellings.size < objects.length / 4;
}

/** The fields of a small value as a text. `undefined` if it has none to go by, or more than `depth` levels. */
function spell(value: unknown, depth: number): string | undefined {
  if (typeof value !== "object" || value === null) return String(value);
  if (depth === 0 || ArrayBuffer.isView(value) || (Array.isArray(value) && value.length > LONGEST_SPELT))
    return undefined;
  const fields = Object.values(Object.getOwnPropertyDescriptors(value));
  const parts = fields.map((field) => spell(field.value, depth - 1));
  return parts.length === 0 || parts.includes(undefined) ? undefined : `(${parts.join()})`;
}
