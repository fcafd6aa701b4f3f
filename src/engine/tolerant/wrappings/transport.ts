/* What HTTP puts between the parts of a response. */
import type { Edit } from "../../problem.ts";
import { deletion } from "../../text/edits.ts";
import { encodeText } from "../../text/utf8.ts";
import { findDocument } from "../surroundings.ts";
import { linesOf, removals, type Wrapping } from "./wrapping.ts";

const HEAD = 8000;
const FIRST_CHUNK = /(?:^\s*|\n\r?\n)([\da-f]{1,8})\r?\n(?=([[{].*))/i;

/** `1a` on a line of its own before each part, and `0` after the last. A part may end inside a token. */
export const chunkSizes: Wrapping = (text) => {
  const first = FIRST_CHUNK.exec(text.slice(0, HEAD));
  if (!first) return undefined;
  const end = first.index + first[0].length;
  const from = text.lastIndexOf(first[1], end - 1);
  const isChunked =
    /^transfer-encoding: *chunked/im.test(text.slice(0, from)) ||
    (first.index === 0 &&
      (/\n0\s*$/.test(text.slice(-20)) || encodeText(first[2]).length === Number.parseInt(first[1], 16)));
  if (!isChunked) return undefined;
  const edits = [deletion(from, end)];
  for (const { 0: size, index } of text.slice(end).matchAll(/\r?\n[\da-f]{1,8}(?:\r?\n|$)/gi))
    edits.push(deletion(end + index, end + index + size.length));
  return removals(edits, "These are the sizes of HTTP chunks. Remove them.", "Removed the sizes of the HTTP chunks.");
};

/** Server-sent events: the documents are in the `data:` lines. */
export const eventStream: Wrapping = (text) => {
  const head = text.slice(0, HEAD);
  const start = head.search(/^(?:data|event|id|retry):/m);
  if (start < 0 || !/^data: ?[[{]/m.test(head) || findDocument(head.slice(0, start), 0) < start) return undefined;
  const edits: Edit[] = [];
  for (const line of linesOf(text, start)) {
    const field = /^(?:data: ?(?!\s*\[DONE\]|\s*$)|(?:data|event|id|retry)?:.*)/.exec(line.text)?.[0];
    // `id: 1,` is a member.
    if (field === line.text && field.endsWith(",")) return undefined;
    if (field !== undefined)
      edits.push(deletion(line.from, field === line.text ? line.next : line.from + field.length));
    else if (line.text.trim() && (line.next < text.length || /^\w+: /.test(line.text))) return undefined;
  }
  return removals(
    edits,
    "This is a stream of events, whose JSON follows data:. Remove the rest.",
    "Removed the fields of the event stream.",
  );
};
