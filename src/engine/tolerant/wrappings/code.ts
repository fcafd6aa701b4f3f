/* What a document gets from the code that holds it. */
import type { Edit } from "../../problem.ts";
import { deletion } from "../../text/edits.ts";
import { findDocument } from "../surroundings.ts";
import { removals, respelling, type Wrapping } from "./wrapping.ts";

const CALL_HEAD = /^\s*(?:\/\*\*\/\s*)?(?!array\b)[A-Za-z_$][\w$.]{0,200}\(\s*/;
const SCALAR = /^(?:"[^"]*(?:(?<=\\)"[^"]*){0,999}"|'[^']*'|-?\d[\d.eE+-]*|true|false|null)\s*$/;

/** JSONP round a scalar: `onCount(42);`. Round a container, the call is text before and after it. */
export const call: Wrapping = (text) => {
  const head = CALL_HEAD.exec(text)?.[0];
  const end = text.lastIndexOf(")");
  if (!head || !/^\)\s*;?\s*$/.test(text.slice(end)) || !SCALAR.test(text.slice(head.length, end))) return undefined;
  return removals(
    [deletion(text.search(/\S/), head.length), deletion(end, text.trimEnd().length)],
    "The value is inside a function call. Remove the call.",
    "Removed the function call round the value.",
  );
};

/** `{{"a": 1}}`, as a format string or a prompt template spells one brace. `{{name}}` is a placeholder. */
export const doubledBraces: Wrapping = (text) => {
  const start = text.search(/\{\{\s*(?:["']|\w+\s*:)/);
  if (start < 0 || findDocument(text, 0) < text.slice(0, start).search(/[[\s]{0,200}$/)) return undefined;
  const edits: Edit[] = [];
  /** For each open brace or pair, where the pair starts, or -1. */
  const open: number[] = [];
  const marks = /"[^"\\\n]*(?:\\.[^"\\\n]*){0,999}"|\{\{\s*[\w.$ -]{1,200}\}\}|\{\{?|\}/g;
  marks.lastIndex = start;
  for (let mark = marks.exec(text); mark; mark = marks.exec(text)) {
    if (mark[0] === "{" || mark[0] === "{{") open.push(mark[0] === "{" ? -1 : mark.index);
    const pair = mark[0] === "}" ? (open.pop() ?? -1) : -1;
    if (pair < 0) continue;
    // `{{"a": 1}, {"b": 2}}` is a list, and `{{"a": 1}` a slip.
    if (text[marks.lastIndex++] !== "}") return undefined;
    edits.push(deletion(pair, pair + 1), deletion(mark.index, mark.index + 1));
  }
  if (edits.length === 0) return undefined;
  for (const pair of open) if (pair >= 0) edits.push(deletion(pair, pair + 1));
  return respelling(
    edits.sort((a, b) => a.from - b.from),
    "The braces are doubled, as in a template. Write each once.",
    "Wrote each doubled brace once.",
  );
};
