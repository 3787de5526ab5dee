// Just enough of JavaScript's grammar to tell the code of a function from its comments and texts.

/** A comment, a string, a RegExp where no division can stand, or a sign that opens or closes a part of a template. */
const TOKEN =
  /\/\/.*|\/\*[^]*?\*\/|"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'|(?<=(?:[(,=:[!&|?;{]|\breturn)\s*)\/(?:\\.|\[(?:\\.|[^\]\\])*\]|[^/\\[\n])+\/|[`{}]/g;
/** Up to the end of a template, or to its next `${`. */
const TEMPLATE_TEXT = /(?:\\[^]|[^\\])*?(`|\$\{|$)/y;

/** The source without its comments, and with `""` for the text of each string, template and RegExp. */
export function codeOf(source: string): string {
  /** For each open brace, whether a template goes on after it. */
  const braces: boolean[] = [];
  let [code, copied] = ["", 0];
  TOKEN.lastIndex = 0;
  for (let found; (found = TOKEN.exec(source)); copied = TOKEN.lastIndex) {
    const [token] = found;
    code += source.slice(copied, found.index);
    if (token === "`" || (token === "}" && braces.pop())) {
      TEMPLATE_TEXT.lastIndex = TOKEN.lastIndex;
      const goesOn = TEMPLATE_TEXT.exec(source)?.[1] === "${";
      TOKEN.lastIndex = TEMPLATE_TEXT.lastIndex || source.length;
      if (goesOn) braces.push(true);
      // A tag before a template is a call, and so it is written as one.
      const isTagged = token === "`" && /[\w$)\]]\s*$/.test(code) && !/\breturn\s*$/.test(code);
      code += `${isTagged ? "()" : ""}${token === "}" ? " + " : ""}""${goesOn ? " + " : ""}`;
    } else {
      if (token === "{") braces.push(false);
      code += token.length === 1 ? token : /^\/[/*]/.test(token) ? " " : '""';
    }
  }
  return code + source.slice(copied);
}

/** What follows the parameters of a function without any, or of a getter. */
export function bodyOf(code: string): string {
  return code.slice(code.indexOf(")") + 1);
}

/** The block that opens at the first brace from `start` on. */
export function blockAt(code: string, start: number): string {
  const open = code.indexOf("{", start);
  let [end, depth] = [open, 0];
  do depth += Number(code[end] === "{") - Number(code[end] === "}");
  while (++end < code.length && depth > 0);
  return code.slice(open, end);
}
