import { isGap, isNone } from "../core/gap";
import { Kind, type Layer } from "../core/layer";
import { isPlainArray, NO_ITEMS } from "../sources/array-source";
import type { AnyStage } from "./interpret";
import type { Sink } from "./sink";

/** Finishes a run of which the interpreter has handled at least one element. */
export type Loop = (feed: Layer<unknown>, stages: readonly AnyStage[], sink: Sink<unknown>) => void;

/** Code to run before the loop, and code to run for each element `v`. */
type Snippet = readonly [setup: string, body: string];

function feedCode(kind: Kind): Snippet {
  switch (kind) {
    case Kind.Array:
      return ["const items=feed.items;let p=feed.position;", "if(p>=items.length)break;let v=items[p++];"];
    case Kind.Range:
      return [
        "const{start,end,step}=feed;let p=feed.position;",
        "let v=start+p++*step;if(step>0?v>=end:v<=end)break;",
      ];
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
          "let top=tree.top,node=tree.last,items=Array.isArray(levels[top])?levels[top]:NO_ITEMS,p=positions[top];",
        "const opened=top<maxDepth?children(node):null;" +
          "if(opened!==null&&opened!==undefined){" +
          "if(!isPlainArray(opened)||top>=depthLimit){positions[top]=p;tree.top=top;tree.enter(opened);top=tree.top;p=positions[top];items=NO_ITEMS}" +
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

function stageCode({ kind, fn }: AnyStage, n: number): Snippet {
  const setup = `const s${n}=stages[${n}],f${n}=s${n}.fn;let i${n}=s${n}.index;`;
  const answer = fn ? `f${n}(v,i${n}++)` : `i${n}++`;
  switch (kind) {
    case Kind.Transform:
      return [setup, `v=${answer};`];
    case Kind.Filter:
      return [setup, `if(!${answer})continue;`];
    case Kind.Take:
      return [`${setup}const limit${n}=s${n}.limit;`, `if(++i${n}>=limit${n})more=false;`];
    default:
      return [
        `${setup}const decide${n}=s${n}.step.decide;`,
        `v=decide${n}(v,${answer});if(isNone(v))continue;if(isGap(v)){s${n}.stop();break}`,
      ];
  }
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
export function compile(feed: Layer<unknown>, stages: readonly AnyStage[], sink: Sink<unknown>): Loop {
  const snippets = [feedCode(feed.kind), ...stages.map(stageCode), sinkCode(sink)];
  const setup = snippets.map((snippet) => snippet[0]).join("");
  const body = snippets.map((snippet) => snippet[1]).join("");
  // V8 shares type feedback between equal source strings. The number keeps each loop's own.
  const source = `"use strict";return function fused${++compiledLoops}(feed,stages,sink){${setup}let more=true;while(more){${body}}sink.state=state;sink.index=index}`;
  const factory = new Function("isGap", "isNone", "isPlainArray", "NO_ITEMS", source);
  return factory(isGap, isNone, isPlainArray, NO_ITEMS) as Loop;
}
