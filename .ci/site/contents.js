/** The pages of the site, in reading order. Each takes its title from its first heading. */
export const MANUAL = {
  Pipelines: ["docs/pipelines.md", "docs/async.md"],
  "Trees and graphs": ["docs/search.md"],
  "Testing with EventLog": [
    "docs/event-log.md",
    "docs/snapshots.md",
    "docs/recording.md",
    "docs/patterns.md",
    "docs/comparing.md",
    "docs/logs.md",
  ],
  "Example programs": ["folder-tour", "path-resolver", "render-plan", "spec-parser", "tree-diff"].map(
    (name) => `docs/examples/${name}/README.md`,
  ),
  "Going further": ["docs/protocol.md", "docs/performance.md", "CHANGELOG.md", "docs/contributing.md"],
};
