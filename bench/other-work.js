// A real program runs many pipelines through one library, so the call sites inside it see many functions and types.
// A process that has seen only one pipeline gives false figures. Each contender does this work first.

const count = (length, make) => Array.from({ length }, (_, i) => make(i));

/** A dozen pipelines, each with its own callbacks and element type. */
export const otherPipelines = (length = 300) => [
  { data: count(length, (i) => i), map: (n) => n + 7, keep: (n) => n % 5 > 0, fold: (a, n) => a + n },
  {
    data: count(length, (i) => i / 7),
    map: (n) => n * 1.5,
    keep: (n) => n > 2,
    fold: (a, n) => Math.max(a, n),
  },
  { data: count(length, (i) => `w${i}`), map: (s) => s.length, keep: (n) => n > 2, fold: (a, n) => a ^ n },
  {
    data: count(length, (i) => `k${i}`),
    map: (s) => s + "!",
    keep: (s) => s[1] !== "1",
    fold: (a, s) => a + s.length,
  },
  { data: count(length, (id) => ({ id })), map: (o) => o.id, keep: (n) => n & 1, fold: (a, n) => a - n },
  {
    data: count(length, (x) => ({ x, y: 1 })),
    map: (p) => ({ d: p.x + p.y }),
    keep: (p) => p.d > 9,
    fold: (a, p) => a + p.d,
  },
  {
    data: count(length, (i) => [i, i]),
    map: (t) => t[0] * t[1],
    keep: (n) => n !== 4,
    fold: (a, n) => a + (n % 3),
  },
  { data: count(length, (i) => i % 2 === 0), map: (b) => !b, keep: (b) => b, fold: (a) => a + 1 },
  {
    data: count(length, (i) => new Date(i)),
    map: (d) => d.getTime(),
    keep: (n) => n < 200,
    fold: (a, n) => a | n,
  },
  {
    data: count(length, (i) => (i % 3 ? i : null)),
    map: (n) => n ?? -1,
    keep: (n) => n >= 0,
    fold: (a, n) => a + n / 2,
  },
  {
    data: count(length, (i) => BigInt(i)),
    map: (n) => n * 2n,
    keep: (n) => n > 5n,
    fold: (a, n) => a + Number(n),
  },
  {
    data: count(length, (i) => ({ tag: "t", i })),
    map: (o) => [o.i],
    keep: (t) => t[0] > 3,
    fold: (a, t) => a + t.length,
  },
];

/** Runs each of `ways` on each of `jobs`, often enough for the engine to optimise what they go through. */
export function exercise(ways, jobs, rounds = 40) {
  for (let round = 0; round < rounds; round++) for (const way of ways) for (const job of jobs) way(job);
}
