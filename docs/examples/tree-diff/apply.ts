import { explore, type Source } from "iter-explorer";
import type { Mutable } from "./mutator";
import type { TreeRecord } from "./record";
import { Misfit, Scope } from "./scope";
import { show, type Verb } from "./verbs";

export class DiffConflict extends Error {
  override readonly name = "DiffConflict";
}

/** Changes `target` as the verbs say. If one does not fit, it throws `DiffConflict` and has changed nothing. */
export function applyDiff(target: Mutable, verbs: Source<Verb>): void {
  const scopes = [new Scope(target)];
  const closed: ReturnType<Scope["close"]>[] = [];

  function follow(step: Verb, scope: Scope): void {
    if (step.verb === "set") return scope.set(step.key, step.value);
    if (step.verb === "ins") return scope.ins(step.record);
    if (step.verb === "mut") return void scopes.push(scope.mut(step.id));
    if (step.verb !== "emu") return scope[step.verb](step.id);
    if (scopes.length === 1 || scope.target.id !== step.id)
      throw new Misfit("that scope is not the open one");
    closed.push(scope.close());
    scopes.pop();
    scopes.at(-1)!.changed ||= scope.changed;
  }

  function attempt(what: () => string, action: (scope: Scope) => void): void {
    try {
      action(scopes.at(-1)!);
    } catch (error) {
      if (!(error instanceof Misfit)) throw error;
      const place = scopes.map((scope) => scope.target.id).join("/");
      throw new DiffConflict(`${what()} does not fit at ${place}: ${error.message}`);
    }
  }

  explore(verbs)
    .map((step, index) => ({ step, number: index + 1 }))
    .expandAll(({ step, number }) =>
      step.verb === "ins" ? filling(step.record).map((step) => ({ step, number })) : null,
    )
    .forEach(({ step, number }) =>
      attempt(
        () => `verb ${number}, ${show(step)},`,
        (scope) => follow(step, scope),
      ),
    );
  attempt(
    () => "the end of the diff",
    (scope) => {
      if (scopes.length > 1) throw new Misfit("the scope is still open");
      closed.push(scope.close());
    },
  );

  for (const { commit } of closed) commit();
  for (const listener of closed.flatMap(({ listeners }) => listeners)) listener();
}

/** An inserted child starts empty, and these verbs fill it. So one binding serves for building and changing. */
function filling({ id, attributes, children }: TreeRecord): Verb[] {
  return [
    { verb: "mut", id },
    ...[...attributes].map(([key, value]): Verb => ({ verb: "set", key, value })),
    ...children.map((record): Verb => ({ verb: "ins", record })),
    { verb: "emu", id },
  ];
}
