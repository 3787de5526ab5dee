/** The pages of the manual, in reading order. Each takes its title from its first heading. */
export const MANUAL = {
  Pipelines: ["docs/pipelines.md", "docs/async.md"],
  "Trees and graphs": ["docs/search.md"],
  "Testing with EventLog": ["docs/event-log.md", "docs/logs.md", "docs/event-log-reference.md"],
  "Example programs": ["folder-tour", "path-resolver", "render-plan", "spec-parser", "tree-diff"].map(
    (name) => `docs/examples/${name}/README.md`,
  ),
  "Going further": ["docs/protocol.md", "docs/performance.md", "CHANGELOG.md", "docs/contributing.md"],
};

/** The values of `@category`, in the order of the reference. */
export const CATEGORIES = [
  "Pipelines",
  "Async pipelines",
  "Search",
  "EventLog",
  "Matchers",
  "Log files",
  "Protocol",
];

const PIPELINE_METHODS = {
  "Change elements": "map flatMap mapSettled scan tap withIndex transform",
  "Select elements":
    "filter take drop takeWhile takeUntil takeThrough dropWhile unique dropRepeats mutableFilter",
  "Group and sort": "chunks windows groupAdjacent splitWhen sorted sortedBy reversed",
  "Handle time and failure": "timeout catchError batches debounce buffer",
  "Combine and split": "zip concat tee borrow pipe",
  Collect: "toArray toSet toMap toReadableStream groupBy partition join forEach",
  "Sum up": "count countBy sum min max reduce reduceBy",
  Find: "first last find findIndex includes some every",
  "Open trees": "expandAll expand withDepth expandOnIteration expandWith transformWith filterWith",
  "Step by step": "next return close checkPoint yield iterNext expandChildren depth rootCurrent layer",
};

const CHAIN_METHODS = {
  Steps: "before after beforeCall afterCall immediatelyBefore immediatelyAfter",
  Conditions: "arg argPos returns throws times same within notWithin on",
  Negations: "without notBefore notAfter",
  "Rarely needed": "beforeEvent afterEvent locate argMatch attrib attribs key type id toString",
};

/** The methods of the large classes, by what they do. The build fails for a method that is in no group. */
export const METHODS = {
  Explorer: PIPELINE_METHODS,
  AsyncExplorer: PIPELINE_METHODS,
  EventLog: {
    Record: "spy fn event listen fromMocks captureConsole",
    Print: "toJSON toString",
    Assert: "verifyExactly verify verifyCall ensureNot verifyCount waitFor",
    "Read lines": "attach ended fromText write",
    "Assert more": "verifyEach verifyNext verifyPairs verifyConcurrency verifyEvent",
    Inspect: "where groupBy count matches texts",
    "Rarely needed": "clear joinInto call warn error fatal create destroy note addAttrib",
  },
  Pattern: CHAIN_METHODS,
  Verification: CHAIN_METHODS,
};
