/* Strings that a language writes in pieces. */
import { COLON } from "../../text/codes.ts";
import type { Cursor } from "../cursor.ts";
import type { Departure } from "../departures.ts";
import type { StringBounds } from "../tokens.ts";

const GAP = String.raw`(?:\s|/\*[^*]{0,2000}\*/|//[^\r\n]{0,2000}[\r\n]){0,2000}`;
const PLUS = new RegExp(String.raw`${GAP}\+${GAP}(?=["'\x60])`, "y");
const ADJACENT = /(?:\s|\\(?=[\r\n])){1,2000}(?=[ub]?["'])/y;

/** Whether a string with no comma after it goes on in the next. pprint breaks a long one after a space. */
function joinsAdjacent(cursor: Cursor, { from, contentTo }: StringBounds): boolean {
  const { text, tokens, previous } = cursor;
  const opener = tokens.from(tokens.length - 1);
  if (text[opener] === "(" && !/array ?$/i.test(text.slice(Math.max(0, opener - 6), opener))) return true;
  if (!cursor.author.isPython || cursor.expectsKey) return false;
  const isWrapped = /(?:\s|\\[nrt])$/.test(text.slice(contentTo - 2, contentTo)) || text[from] === "b";
  return isWrapped || previous === COLON || cursor.author.isSurelyPython;
}

/** What stands between `piece` and the next piece of its string, if it has one. */
export function findJoint(cursor: Cursor, piece: StringBounds): Omit<Departure, "edits"> | undefined {
  const from = piece.to;
  if (/[,:\]}]/.test(cursor.text.charAt(from))) return undefined;
  const plusEnd = cursor.endOf(PLUS, from);
  const to = plusEnd >= 0 ? plusEnd : cursor.endOf(ADJACENT, from);
  if (to < 0 || (plusEnd < 0 && !joinsAdjacent(cursor, piece))) return undefined;
  return {
    code: "unexpected-character",
    from,
    to,
    message: "JSON cannot join strings. Write them as one string.",
    done: "Joined the pieces of a string.",
    guess: plusEnd < 0,
    removes: cursor.text.slice(from, to).includes("/"),
  };
}
