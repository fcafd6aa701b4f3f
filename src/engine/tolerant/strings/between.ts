/* Takes a reading one token further, outside any string. */
import { COLON, COMMA, isOpener, OPEN_ARRAY } from "../../text/codes.ts";
import type { Cursor } from "../cursor.ts";
import { PUNCTUATION } from "../punctuation.ts";
import { CODE_KEY, type ScriptFinder } from "../script.ts";
import { FAULTS } from "./costs.ts";
import type { Sketch } from "./sketch.ts";

const WORD =
  /(?:[^\s"'`“”„‘’«»「」[\]{}(),:;=，：；、｛｝［］]|(?<=\p{L})['’](?=\p{L})|:(?=\/\/|\d\d\b)(?<=\w:)){1,200}/uy;
const SCALAR = /^(?:[+-]?\.?\d[\w.+-]*|true|false|null|True|False|None|NaN|-?Infinity|undefined|nil)$/;
const COMMENT = /(?<![:\w])(?:\/\/|\/\*|#\s)/y;
const OPERATOR = /[+*%?]+|\|\||&&/y;
const SYMBOL = /(?<=[\s{[,>]):[a-z_]\w*/y;
const STRING_PREFIX = /(?:[uUbBrR]|[bB][rR]|@)(?=["'])/y;

/** The rest of a line after the document, which is thrown away. */
function takeProse(cursor: Cursor, sketch: Sketch): void {
  const { text } = cursor;
  const { at } = sketch;
  sketch.at = cursor.lineEnd(at);
  const line = text.slice(at, Math.min(sketch.at, at + 400));
  const ownsLine = /(?:^|[\r\n])[ \t]*$/.test(text.slice(Math.max(at - 40, 0), at));
  const isLikeData = !ownsLine || /" ?:|"\s*[,\]}]\s*$/.test(line);
  sketch.pay(FAULTS.cutOff, Number(sketch.nest !== undefined)).nest = undefined;
  sketch.expects = "comma";
  if (isLikeData && /^[^[{]*"[^[{]*[\]}]\s*$/.test(line)) sketch.pay(FAULTS.bracket);
  sketch.pay(FAULTS.prose).pay(FAULTS.discarded, isLikeData ? line.split('"').length - 1 : 0);
}

function takeWord(cursor: Cursor, sketch: Sketch): void {
  const { text } = cursor;
  const from = sketch.at;
  sketch.at = Math.max(cursor.endOf(WORD, from), from + 1);
  const word = text.slice(from, sketch.at);
  if (!/[\p{L}\p{N}]/u.test(word)) {
    // It may be a mistyped comma or colon.
    if (sketch.pay(FAULTS.junk).expects === "comma" && word === ".") sketch.takePunctuation(COMMA);
    return;
  }
  if (!SCALAR.test(word)) {
    sketch.pay(sketch.expectsKey ? FAULTS.bareKey : FAULTS.bareValue);
    sketch.pay(FAULTS.touchingWord, Number(/["']/.test(text[from - 1])) + Number(/["']/.test(text[sketch.at])));
  } else if (sketch.expectsKey) sketch.pay(FAULTS.bareKey);
  // The words of `first name` are one key or value.
  const isNextWord = /\w[ \t]$/.test(text.slice(from - 2, from)) && !cursor.sees(/[ \t]*:/y, sketch.at);
  if (!isNextWord) sketch.takeScalar();
}

export function stepBetween(cursor: Cursor, script: ScriptFinder, sketch: Sketch): void {
  const { text } = cursor;
  const { at } = sketch;
  const kind = PUNCTUATION.get(text[at]);
  const notationEnd = Math.max(
    sketch.expects === "colon" ? -1 : cursor.endOf(SYMBOL, at),
    sketch.expectsKey ? cursor.endOf(CODE_KEY, at) : -1,
  );
  const functionEnd = sketch.hasEnded ? -1 : script.endOfFunction(at, sketch.expectsKey);
  if (functionEnd >= 0) {
    sketch.pay(FAULTS.bareValue).takeScalar().at = functionEnd;
    sketch.expects = "comma";
  } else if (notationEnd >= 0) {
    sketch.pay(FAULTS.foreignSign).takeScalar().at = notationEnd;
  } else if (kind !== undefined && !(sketch.hasEnded && /[(=;]/.test(text[at]))) {
    if (text.charCodeAt(at) !== kind) sketch.pay(FAULTS.foreignSign);
    // A call or a type's name goes on with its brackets, and `;` may be meant as either sign.
    if (isOpener(kind) && sketch.expects === "comma" && /[A-Za-z]/.test(text[at - 1]) && kind === OPEN_ARRAY)
      sketch.expects = "value";
    sketch.takePunctuation(text[at] === ";" && sketch.expects === "colon" ? COLON : kind);
    sketch.at += text.startsWith("=>", at) ? 2 : 1;
  } else if (cursor.sees(COMMENT, at)) {
    sketch.pay(FAULTS.comment).at = cursor.endOfComment(at);
    // `"# one"` with a quote that opens nothing would discard the rest of its line.
    if (text[at - 1] === '"')
      sketch.pay(FAULTS.discarded, text.slice(at, Math.min(sketch.at, at + 400)).split('"').length);
  } else if (sketch.hasEnded || text.startsWith("```", at)) takeProse(cursor, sketch);
  else if (cursor.sees(STRING_PREFIX, at) && /[\s[({,:]/.test(text[at - 1])) sketch.at = STRING_PREFIX.lastIndex;
  else if (sketch.expects === "comma" && cursor.sees(OPERATOR, at)) {
    sketch.pay(FAULTS.foreignSign).at = OPERATOR.lastIndex;
    sketch.expects = "value";
  } else takeWord(cursor, sketch);
}
