/** What each method of a mutable filter makes of the old predicate and its argument. */
export const filterChanges = {
  andFilter: (old, test) => (x) => old(x) && test(x),
  andNotFilter: (old, test) => (x) => old(x) && !test(x),
  orFilter: (old, test) => (x) => old(x) || test(x),
  orNotFilter: (old, test) => (x) => old(x) || !test(x),
  flipFilter: (old) => (x) => !old(x),
  setNewFilter: (_, test) => test,
  disableFilter: () => () => true,
};
