import { JSDOM } from "jsdom";
import { describe, expect, test, vi } from "vitest";
import { call, EventLog } from "../../src/event-log";
import { logOfCall, textsOf, verdict } from "../support/logs";
import { canGenerateCode } from "../support/tiers";

// jsdom generates code.
describe.runIf(canGenerateCode)("a DOM node", () => {
  const parse = (html) => JSDOM.fragment(html).firstChild;

  test.each([
    ['<a href="/">home</a>', "match"],
    ['<a href="/">away</a>', "no match"],
    ['<a href="/x">home</a>', "no match"],
    ['<b href="/">home</b>', "no match"],
  ])("is compared with %s as it was", (html, result) => {
    const link = parse('<a href="/">home</a>');
    const log = logOfCall(link);
    link.textContent = "away";
    expect(verdict(log, call("f").arg(parse(html)))).toBe(result);
  });

  test("has the value of an input, and an event its current target", () => {
    const [log, input] = [new EventLog(), parse("<input>")];
    input.addEventListener("click", log.fn("f"));
    input.value = "a";
    input.click();
    input.value = "";
    const has = (fields) => verdict(log, call("f").arg(expect.objectContaining(fields)));
    const target = (fields) => has({ target: expect.objectContaining(fields) });
    expect([
      has({ currentTarget: input }),
      target({ value: "a" }),
      target({ value: "" }),
      target({ id: "" }),
    ]).toEqual(["match", "match", "no match", "refused"]);
  });

  test("is read only up to 100 nodes", () => {
    const html = `<ul>${`<li>${"<b>x</b>".repeat(90)}</li>`.repeat(90)}</ul>`;
    const list = parse(html);
    const last = vi.spyOn(list.lastChild.lastChild, "nodeName", "get");
    const log = logOfCall(list);
    expect(last).not.toHaveBeenCalled();
    expect([list, parse(html)].map((node) => verdict(log, call("f").arg(node)))).toEqual([
      "match",
      "refused",
    ]);
  });
});

// jsdom generates code.
test.runIf(canGenerateCode)(
  "listen records an event that the DOM sends itself, and one that bubbles keeps its order",
  () => {
    const { window } = new JSDOM("<p><button></button></p>");
    const [log, button] = [new EventLog(), window.document.querySelector("button")];
    button.addEventListener("click", () => button.focus());
    log.listen(button, "click", "focus");
    log.listen(button.parentNode, "click");
    button.click();
    window.close();
    expect(textsOf(log)).toEqual(["click", "focus", "click"]);
  },
);

const printed = (value) => String(new EventLog().event(value));

// jsdom generates code.
test.runIf(canGenerateCode)("a DOM node is printed without its tree, and an event without its time", () => {
  const { window } = new JSDOM(`<ul id="menu">${"<li></li>".repeat(500)}</ul>`);
  expect(printed([window.document.querySelector("ul"), new window.CustomEvent("pick", { detail: 1 })])).toBe(
    '[HTMLUListElement {attributes: {id: "menu"}, …}, CustomEvent {type: "pick", detail: 1, …}]',
  );
});
