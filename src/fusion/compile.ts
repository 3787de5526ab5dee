import { isGap, isNone } from "../core/gap";
import { Kind, type Layer } from "../core/layer";
import type { Operation } from "../layers/stage";
import { NO_ITEMS } from "../sources/array-source";
import type { Sink } from "./sink";

/**
 * With a sink, it finishes a run of which the interpreter has handled at least one element.
 * Without one, it returns the next element, as `pull()` does.
 */
export type Loop = (feed: Layer<unknown>, first: Operation | undefined, sink?: Sink<unknown>) => unknown;

/** Code to run before the loop, and code to run for each element `v`. */
type Snippet = readonly [setup: string, body: string];

/** Afterwards `items` is `NO_ITEMS` if the innermost level of the tree is not an array. */
const READ_TOP_LEVEL = "p=positions[top=tree.top];if(!Array.isArray(items=levels[top]))items=NO_ITEMS;";

function feedCode(kind: Kind): Snippet {
  switch (kind) {
    case Kind.Array:
      return ["const{items}=feed;let p=feed.position;", "if(p>=items.length)break;let v=items[p++];"];
    case Kind.Iterator:
      return [
        "const{iterator}=feed;",
        "feed.finished=true;const result=iterator.next();" +
          "if(result?.done!==false&&feed.isLast(result))break;let v=result.value;feed.finished=false;",
      ];
    case Kind.Tree:
      // Levels that are arrays are walked here; all else is left to the expansion layer, whose `top` is kept true.
      return [
        "const tree=feed.source,{levels,positions}=tree,{children,maxDepth,depthLimit}=tree.settings;" +
          `let node=tree.last,top,items,p;${READ_TOP_LEVEL}`,
        // Open the node delivered last. `isPlainArray` is written out, to have type feedback of its own.
        "const below=top<maxDepth?children(node):null;" +
          "if(below!=null&&(!Array.isArray(below)||below[Symbol.iterator]!==NO_ITEMS[Symbol.iterator]||top>=depthLimit))" +
          `{positions[top]=p;tree.enter(below);${READ_TOP_LEVEL}}` +
          "else if(below?.length){positions[top]=p;levels[tree.top=++top]=items=below;p=0}" +
          // Leave the arrays that are used up, and take the next node.
          `while(p>=items.length&&items!==NO_ITEMS&&top){tree.top--;${READ_TOP_LEVEL}}` +
          "if(p<items.length)node=items[p++];" +
          `else{positions[top]=p;if(isGap(node=tree.pull()))break;${READ_TOP_LEVEL}}` +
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
  const setup = snippets.map(([code]) => code).join("");
  const body = snippets.map(([, code]) => code).join("");
  // V8 shares type feedback between equal source strings. The number keeps each loop's own.
  const source = `return function fused${++compiledLoops}(feed,first,sink){${setup}for(let more=true;more;){${body}}sink.state=state;sink.index=index}`;
  return new Function("isGap", "isNone", "NO_ITEMS", source)(isGap, isNone, NO_ITEMS) as Loop;
}
