// The properties that the build renames, since a user's minifier leaves all as they are. None may be published, or
// be read from or written to a foreign object, which test/surface/internal-names.test.ts checks.
export const INTERNAL_NAMES = `
  advance adopt append array ask askCore asLender awaiting callback capacity chain change changes check checkLimits
  closeCore compare core counted cursor decide demand depthOfLast enter failure filled findKind finish finished flush
  fold followedBy front goOn halfway hasEnded hash hasStarted heat held holds idlePhase inner inPlace isClosed isFull isLast
  isPeeked items iterable keepsAll kind kinds kindWith label latest latestKind latestName latestShape
  layerToPull lazyFrom leave lend lender levels limit live longer looksAhead loop makeSink marked members method
  nextCount nextMethod opened operator opener openLast openOrThrow openResult ownPhase ownTemplate peek perElement place position
  positions probe pull puller pullInner pullRow putBack rank release replaces rest resumeAt
  resumed role root rootDepth rootLast row rules run runInto runUpTo safeDepth save settings settled setup show shown shownDepth
  sink skip stages standing start state staying steered stop stopAt stopBeforeLast stopOn stride takeBack takePlan top tree
  trunk uneven upstream upstreamOfQueue waiting`
  .trim()
  .split(/\s+/);
