import { explore } from "iter-explorer";

export const FRAME_SIZE = 256;

export type Samples = Uint8ClampedArray;

export interface Frame {
  readonly samples: Samples;
  readonly checksum: number;
}

/** FNV-1a, in 32 bits. */
export function checksumOf(samples: Samples): number {
  return explore(samples).reduce((hash, sample) => Math.imul(hash ^ sample, 0x01000193) >>> 0, 0x811c9dc5);
}
