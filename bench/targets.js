export const OURS = "iter-explorer";
export const HAND = "hand-written loop";

/** `rivals` is a list of names; those that did not run on this engine are left out. */
function fastest(times, rivals) {
  return rivals.filter((name) => name in times).sort((a, b) => times[a] - times[b])[0];
}

/** iter-explorer is at least `factor` times as fast as the fastest of `rivals`. */
export const ahead = (factor, rivals) => (times) => {
  const rival = fastest(times, rivals);
  const ratio = times[rival] / times[OURS];
  return {
    met: ratio >= factor,
    text: `${ratio.toFixed(2)}× as fast as ${rival} (target: at least ${factor})`,
  };
};

/** iter-explorer takes at most `factor` times as long as the fastest of `rivals`. */
export const within = (factor, rivals) => (times) => {
  const rival = fastest(times, rivals);
  const ratio = times[OURS] / times[rival];
  return {
    met: ratio <= factor,
    text: `${ratio.toFixed(2)}× the time of ${rival}${factor < Infinity ? ` (target: at most ${factor})` : ""}`,
  };
};
