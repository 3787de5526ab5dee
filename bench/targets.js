export const OURS = "iter-explorer";
export const EARLIER = "the earlier build";
export const HAND = "hand-written loop";

/** `rivals` is a list of names; those that did not run are left out. */
export function fastest(times, rivals) {
  return rivals.filter((name) => name in times).sort((a, b) => times[a] - times[b])[0];
}

/** iter-explorer takes at most `factor` times as long as the fastest of `rivals`. */
export function within(factor, rivals) {
  function judge(times) {
    const rival = fastest(times, rivals);
    const ratio = times[OURS] / times[rival];
    const target = factor < Infinity ? ` (target: at most ${factor})` : "";
    return { met: ratio <= factor, text: `${ratio.toFixed(2)}× the time of ${rival}${target}` };
  }
  return { rivals, judge };
}
