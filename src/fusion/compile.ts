import { isGap, isNone } from "../core/gap";
import { Kind, type Layer } from "../core/layer";
import type { Operation } from "../layers/stage";
import { isPlainArray, NO_ITEMS } from "../sources/array-source";
import type { Sink } from "./sink";

/**
 * With a sink, it finishes a run of which the interpreter has handled at least one element.
 * Without one, it returns the next element, as `pull()` does.
 */
export type Loop = (feed: Layer<unknown>, first: Operation | undefined, sink?: Sink<unknown>) => unknown;

/** Code to run before the loop, and code to run for each element `v`. */
type Snippet = readonly [setup: string, body: string];

function feedCode(kind: Kind): Snippet {
  switch (kind) {
    case Kind.Array:
      return ["const items=feed.items;let p=feed.position;", "if(p>=items.length)break;let v=items[p++];"];
    case Kind.Iterator:
      return [
        "const iterator=feed.iterator;",
        "feed.finished=true;const result=iterator.next(),done=result?.done;" +
          "if(done===true||done!==false&&feed.isLast(result))break;let v=result.value;feed.finished=false;",
      ];
    case Kind.Tree:
      // Arrays of children are walked here; all else is left to the expansion layer, whose `top` is kept true.
      return [
        "const tree=feed.source,{levels,positions}=tree,{children,maxDepth,depthLimit}=tree.settings;" +
          "let top=tree.top,node=tree.last,items=NO_ITEMS,p=positions[top];",
        "const opened=top<maxDepth?children(node):null;" +
          "if(opened!==null&&opened!==undefined){" +
          "if(!isPlainArray(opened)||top>=depthLimit){positions[top]=p;tree.enter(opened);top=tree.top;p=positions[top];items=NO_ITEMS}" +
          "else if(opened.length>0){positions[top]=p;levels[tree.top=++top]=items=opened;p=0}}" +
          "if(p<items.length)node=items[p++];" +
          "else{positions[top]=p;if(isGap(node=tree.pull()))break;" +
          "top=tree.top;p=positions[top];items=levels[top];if(!Array.isArray(items))items=NO_ITEMS}" +
          "let v=node;",
      ];
    default:
      return ["", "let v=feed.pull();if(isGap(v))break;"];
  }
}

/** A loop that runs to the end counts in local variables. One that can be left counts in the operations. */
function operationCode({ kind, fn }: Operation, n: number, resumable: boolean): Snippet {
  const setup = `const o${n}=${n > 0 ? `o${n - 1}.next` : "first"},{fn:f${n},decide:d${n},limit:l${n}}=o${n};let i${n}=o${n}.index;`;
  const index = resumable ? `o${n}.index++` : `i${n}++`;
  const answer = fn ? `f${n}(v,${index})` : index;
  if (kind === Kind.Transform) return [setup, `v=${answer};`];
  if (kind === Kind.Filter) return [setup, `if(!${answer})continue;`];
  if (kind === Kind.Take) return [setup, `if(${index}+1>=l${n})more=false;`];
  return [setup, `v=d${n}(v,${answer});if(isNone(v))continue;if(isGap(v)){feed.putBack();break}`];
}

function sinkCode({ ask, fold }: Sink<unknown>): Snippet {
  const answer = ask ? "ask(v,index++)" : "index++";
  return [
    "const{ask,fold,stopOn}=sink;let{state,index}=sink;",
    fold ? `state=fold(state,v,${answer});` : `if(!${answer}!==stopOn){state=v;break}`,
  ];
}

let compiledLoops = 0;

/** Builds a loop from the fixed snippets above. Callbacks and values reach it as arguments, never as text. */
export function compile(
  feed: Layer<unknown>,
  first: Operation | undefined,
  sink: Sink<unknown> | undefined,
): Loop {
  const snippets = [sink ? feedCode(feed.kind) : (["", "let v=feed.pull();if(isGap(v))return v;"] as const)];
  for (let each = first; each; each = each.next)
    snippets.push(operationCode(each, snippets.length - 1, !sink));
  snippets.push(sink ? sinkCode(sink) : ["", "return v"]);
  const [setup, body] = [0, 1].map((part) => snippets.map((snippet) => snippet[part]).join(""));
  // V8 shares type feedback between equal source strings. The number keeps each loop's own.
  const source = `"use strict";return function fused${++compiledLoops}(feed,first,sink){${setup}let more=true;while(more){${body}}sink.state=state;sink.index=index}`;
  const factory = new Function("isGap", "isNone", "isPlainArray", "NO_ITEMS", source);
  return factory(isGap, isNone, isPlainArray, NO_ITEMS) as Loop;
}
