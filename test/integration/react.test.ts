import { randomUUID } from "node:crypto";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createElement } from "react";
import { renderToString } from "react-dom/server";
import { expect, test } from "vitest";
import { EventLog } from "../../src/event-log";

test("a UUID, a date, a temporary path and a React element print the same on five runs", () => {
  function run() {
    const log = new EventLog({ mask: ["id", "_owner", Date, /^.*upload-[\w-]+/] });
    const show = log.fn("show");
    const path = join(tmpdir(), `upload-${randomUUID()}`);
    function Page() {
      const element = createElement("a", { href: "/" }, "home");
      show({ id: randomUUID(), at: new Date() }, `${path}.png`, element);
      return element;
    }
    renderToString(createElement(Page));
    return String(log);
  }
  expect([...new Set(Array.from({ length: 5 }, run))]).toEqual([
    'show({id: *, at: *}, "*.png", {$$typeof: Symbol(react.transitional.element), type: "a", key: null, ' +
      'props: {href: "/", children: "home"}, _owner: *, _store: {}});',
  ]);
});
