import { fileURLToPath } from "node:url";
import { lines } from "iter-explorer/node";
import { Bus } from "./bus";
import { diff } from "./diff";
import { fromJson, type Json, parseJson, toJson } from "./json";
import { overlay } from "./overlay";
import { patch } from "./patch";
import { TreeRecord } from "./record";
import { Track } from "./timeline";
import { show } from "./verbs";

function readJson(path: string): Json {
  const text = lines(path).join("\n");
  try {
    return parseJson(text);
  } catch (cause) {
    throw new SyntaxError(`${path} is not JSON: ${(cause as Error).message}`, { cause });
  }
}

function compareFiles(oldPath: string, newPath: string): void {
  const before = fromJson(readJson(oldPath));
  const after = fromJson(readJson(newPath));
  let level = 0;
  const printing = diff(before, after).tap((step) => {
    if (step.verb === "emu") level--;
    console.log("  ".repeat(level) + show(step));
    if (step.verb === "mut") level++;
  });
  const same = patch(before, printing).fingerprint === after.fingerprint;
  console.log(`applied to the first file, that ${same ? "gives" : "does NOT give"} the second`);
}

function driveTimeline(): void {
  const bus = new Bus({
    delivered: (id) => console.log(`delivered to ${id}`),
    refused: (id, error) => console.log(`refused by ${id}: ${(error as Error).message}`),
  });
  bus.attach(new Track("video", (id) => console.log(`redraw ${id}`)));
  const empty = new TreeRecord("video", "track");
  const cut = new TreeRecord("video", "track", [], [new TreeRecord("intro", "clip", [["seconds", 4]])]);
  bus.send("video", diff(empty, cut));
  bus.send("video", diff(empty, cut));
}

function layerMetadata(): void {
  const defaults = fromJson({ rate: 25, audio: { channels: 2, bits: 16 } });
  const project = fromJson({ audio: { bits: 24 } });
  console.log(`layered: ${JSON.stringify(toJson(overlay(defaults, project)))}`);
}

export function main(paths: string[]): void {
  if (paths.length === 2) return compareFiles(paths[0]!, paths[1]!);
  if (paths.length > 0) throw new RangeError("usage: npm run example -- tree-diff <old.json> <new.json>");
  const sample = (name: string): string => fileURLToPath(new URL(name, import.meta.url));
  compareFiles(sample("before.json"), sample("after.json"));
  driveTimeline();
  layerMetadata();
}
