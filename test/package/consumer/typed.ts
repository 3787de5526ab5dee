import { explore, IterableDecorator, walk } from "iter-explorer";
import { exploreAsync } from "iter-explorer/async";
import { call, EventLog } from "iter-explorer/event-log";
import { eventLogMatchers } from "iter-explorer/expect";
import { lines } from "iter-explorer/node";

class Lengths extends IterableDecorator<string, number> {
  override yield(): number {
    return this.source.yield().length;
  }
}

const log = new EventLog();
const children = log.fn("children", (n: number) => (n < 2 ? [n + 1] : null));
const path: number[] | undefined = walk(0, children).last()?.path();
log.verifyCall("children").argPos(0, 0).beforeCall("children").argPos(0, 2);
const pass: boolean = eventLogMatchers.toMatchEvents(log, call("children")).pass;

{
  using file = lines("app.log").layer((source) => new Lengths(source));
  const length: number = file.yield();
  // @ts-expect-error Only numbers have a sum.
  void (() => explore(["text"]).sum());
  void exploreAsync(path ?? [])
    .sum()
    .then((sum: number) => console.log(sum, pass, length));
}
