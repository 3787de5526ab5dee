import fc from "fast-check";
import { call, EventLog } from "iter-explorer/event-log";
import { expect, test } from "vitest";
import { applyDiff } from "../../docs/examples/tree-diff/apply";
import { Bus } from "../../docs/examples/tree-diff/bus";
import { diff } from "../../docs/examples/tree-diff/diff";
import { fromJson, parseJson, toJson } from "../../docs/examples/tree-diff/json";
import { overlay } from "../../docs/examples/tree-diff/overlay";
import { patch } from "../../docs/examples/tree-diff/patch";
import { TreeRecord } from "../../docs/examples/tree-diff/record";
import { Clip, Track } from "../../docs/examples/tree-diff/timeline";
import { show } from "../../docs/examples/tree-diff/verbs";
import { check } from "../support/seeded";
import { SLOW } from "../support/sizes";

const record = (id, type, attributes = {}, ...children) =>
  new TreeRecord(id, type, Object.entries(attributes), children);
const clip = (id, seconds = 1) => record(id, "clip", { seconds });
const track = (id, ...children) => record(id, "track", {}, ...children);
const plain = ({ id, type, attributes, children }) => ({
  id,
  type,
  attributes,
  children: children.map(plain),
});
const verbs = (text) => text.split(" ").map((each) => ({ verb: each.split(":")[0], id: each.split(":")[1] }));

const attributeSets = fc.dictionary(fc.constantFrom("x", "__proto__"), fc.constantFrom(1, "1", null, NaN));
const records = (id, depth, types = fc.constantFrom("t", "t", "t", "u")) =>
  fc
    .shuffledSubarray(depth > 0 ? [..."abcde"] : [])
    .chain((ids) => fc.tuple(types, attributeSets, ...ids.map((each) => records(each, depth - 1))))
    .map((parts) => record(id, ...parts));
const roots = records("root", 2, fc.constant("t"));

test("applying diff(a, b) to a gives b", () => {
  check(fc.property(roots, roots, (a, b) => void expect(plain(patch(a, diff(a, b)))).toEqual(plain(b))));
});

test("and so it does for any two JSON values", () => {
  const values = fc.jsonValue({ maxDepth: 3 }).map((value) => JSON.parse(JSON.stringify(value)));
  const lists = fc.array(fc.constantFrom(1, "1", "1#2", null, [], { id: 1 }, { id: 1, x: 2 }, { id: [] }));
  const json = fc.oneof(values, lists);
  check(
    fc.property(json, json, (a, b) => {
      expect(toJson(patch(fromJson(a), diff(fromJson(a), fromJson(b))))).toEqual(b);
    }),
  );
});

test("a diff says little, and passes over what is unchanged", () => {
  const from = track("t", clip("a"), clip("b"), clip("c"), clip("d"), clip("e"));
  const to = track("t", clip("a"), clip("b"), clip("e", 2), clip("d"), clip("f"));
  expect(diff(from, to).map(show).join(" ")).toBe(
    "after(b) del(c) find(e) mut(e) set(seconds, 2) emu(e) pick(d) skip(e) ins(f)",
  );
  expect(patch(from, diff(from, to)).children[0]).toBe(from.children[0]);
});

test("a diff is lazy: it reads no branch that the stream has not reached", () => {
  const later = track("later", clip("x"));
  const [from, to] = [track("t", clip("a"), later), track("t", clip("a", 2), track("later"))];
  Object.defineProperty(later, "children", { get: () => expect.unreachable() });
  expect(diff(from, to).take(4).map(show).join(" ")).toBe("pick(a) mut(a) set(seconds, 2) emu(a)");
});

test("records iterate depth-first with their level, and refuse namesakes", () => {
  const rows = [...track("r", track("a", clip("x")), clip("b"))];
  expect(rows.map(([level, { id }]) => level + id)).toEqual(["0r", "1a", "2x", "1b"]);
  expect(() => track("r", clip("a"), clip("a"))).toThrow("r has more than one child with the ID a");
  expect(() => diff(track("a"), track("b"))).toThrow("the roots differ");
});

test("depth is no problem", SLOW, () => {
  const nest = (value) => fromJson(JSON.parse(`${"[".repeat(10_000)}${value}${"]".repeat(10_000)}`));
  const [a, b] = [nest(1), nest(2)];
  for (const from of [a, fromJson(0)]) expect(patch(from, diff(from, b)).fingerprint).toBe(b.fingerprint);
  expect([...overlay(a, b)].length).toBe(10_003);
});

function timeline(log = new EventLog()) {
  const video = new Track("video", log.fn("redraw"));
  const state = track("video", clip("a"), clip("b"), track("sub", clip("c")));
  applyDiff(video, diff(track("video"), state));
  log.clear();
  return { video, state, log };
}

test("a mutator changes the application's own objects in place, and tells children first", () => {
  const { video, state, log } = timeline();
  const [a, b] = video.clips;
  const next = record("video", "track", { title: "V" }, clip("b", 5), clip("a"), track("sub", clip("d", 3)));
  applyDiff(video, diff(state, next));
  expect([video.title, video.clips[0] === b, video.clips[1] === a, b.seconds]).toEqual(["V", true, true, 5]);
  expect(video.tracks[0].clips).toStrictEqual([Object.assign(new Clip("d"), { seconds: 3 })]);
  log.verifyCall("redraw").arg("sub").beforeCall("redraw").arg("video");
  applyDiff(video, diff(next, next));
  expect(log.count(call("redraw"))).toBe(2);
});

const ins = (record) => ({ verb: "ins", record });
test.each([
  [verbs("pick:b"), "verb 2, pick(b), does not fit at video: the next child is a"],
  [verbs("del:a after:a"), "verb 3, after(a), does not fit at video: no such child is left"],
  [verbs("find:b pick:a del:b"), "verb 4, del(b), does not fit at video: no such child is left"],
  [verbs("skip:a"), "skip(a), does not fit at video: that child has not been fetched"],
  [verbs("mut:a"), "mut(a), does not fit at video: no such child is in place"],
  [verbs("pick:a mut:a emu:a mut:a"), "has been opened before"],
  [verbs("after:sub mut:sub del:c del:c"), "verb 5, del(c), does not fit at video/sub: no child is left"],
  [
    verbs("after:sub mut:sub emu:sub"),
    "emu(sub), does not fit at video/sub: nothing is said about the child c",
  ],
  [verbs("after:sub emu:video"), "that scope is not the open one"],
  [verbs("after:sub mut:a"), "the end of the diff does not fit at video/a: the scope is still open"],
  [verbs("find:sub pick:a"), "pick(a), does not fit at video: that child belongs to an earlier collection"],
  [[ins(clip("a")), ...verbs("pick:a")], "a child with that ID is in place already"],
  [[ins(record("m", "marker"))], "ins(m), does not fit at video: no collection takes a marker"],
  [[ins(clip("x", "long"))], 'verb 2, set(seconds, "long"), does not fit at video/x: no attribute takes'],
])("a diff that does not fit is refused, and changes nothing: %#", (steps, problem) => {
  const { video, log } = timeline();
  const before = JSON.stringify(video);
  expect(() => applyDiff(video, [{ verb: "set", key: "title", value: "new" }, ...steps])).toThrow(problem);
  expect(JSON.stringify(video)).toBe(before);
  expect(log.size).toBe(0);
});

test("objects that share an ID are refused, not dropped", () => {
  const { video } = timeline();
  video.clips.push(new Clip("a"));
  expect(() => applyDiff(video, verbs("after:sub"))).toThrow("do not have unique IDs");
});

test("the bus takes a diff to its element only, and queues what a listener sends", () => {
  const log = new EventLog("bus");
  const bus = new Bus({ delivered: log.fn("delivered"), refused: log.fn("refused") });
  const rename = [{ verb: "set", key: "title", value: "new" }];
  const follow = (id) => id === "video" && (bus.send("nobody", rename), bus.send("audio", rename));
  const [video] = ["video", "audio", "idle"].map((id) => bus.attach(new Track(id, log.fn("redraw", follow))));
  bus.send("video", rename);
  log
    .verify(call("redraw").arg("video"))
    .immediatelyBefore(call("delivered").arg("video"))
    .before(call("refused").arg("nobody", expect.any(RangeError)))
    .before(call("redraw").arg("audio"))
    .before(call("delivered").arg("audio"));
  log.ensureNot(call("redraw").arg("idle"));

  expect(() => bus.attach(new Clip("video"))).toThrow("attached already");
  video();
  log.clear();
  bus.send("video", rename);
  bus.send("idle", verbs("del:x"));
  log.verifyCall("refused").argPos(0, "video").beforeCall("refused").argPos(0, "idle");
  log.ensureNot(call("delivered"));
});

test("layering agrees with a recursive merge", () => {
  function merge(under, over) {
    if (!under || !over || under.type !== over.type) return plain(over ?? under);
    const ids = new Set([...under.children, ...over.children].map(({ id }) => id));
    const child = (parent, id) => parent.children.find((each) => each.id === id);
    const children = [...ids].map((id) => merge(child(under, id), child(over, id)));
    return { ...plain(under), attributes: new Map([...under.attributes, ...over.attributes]), children };
  }
  check(fc.property(roots, roots, (a, b) => void expect(plain(overlay(a, b))).toEqual(merge(a, b))));
});

test("long ids that round to one number differ", () => {
  const [before, after] = [1, 2].map((digit) =>
    fromJson(
      parseJson(
        `{"n":"1234567890123456781","id":123456789012345678${digit},"in":[123456789012345678${digit}]}`,
      ),
    ),
  );
  expect([...diff(before, after)].map(show)).toEqual(
    expect.arrayContaining(["set(id, 1234567890123456782)", "ins(1234567890123456782)"]),
  );
});
