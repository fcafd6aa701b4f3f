/* Finds an entry and its neighbours in a document of any size, and where they are in the text that was written. */
import type { Document } from "../document.ts";
import type { Located, Piece } from "../pieces/piece.ts";
import type { Pieces } from "../pieces/pieces.ts";
import type { Long, Part } from "../pieces/survey.ts";
import { ROOT } from "../spans/span-index.ts";
import { isCloser } from "../text/codes.ts";
import { lastAtOrBefore } from "../text/position.ts";
import type { Site, Span } from "./command.ts";
import { Surroundings } from "./surroundings.ts";

/** The last entry that starts at or before an offset in the pieces' text. Below 0 it is the root. */
export function entryAt(pieces: Pieces, byteOffset: number): Located {
  let piece = pieces.top;
  if (byteOffset < 0) return { piece, node: ROOT };
  while (piece.long && (byteOffset > piece.long.from || (!piece.parent && pieces.survey.records)))
    piece = pieces.at(
      piece.long,
      Math.max(
        lastAtOrBefore(piece.long.parts, byteOffset, ({ from }) => from),
        0,
      ),
    ) as Piece;
  const { index, offsetOf } = piece;
  let node = index.size - 1;
  while (node > Number(index.records) && offsetOf(index.startOf(node)) > byteOffset) node--;
  return { piece, node };
}

export function containerOf(pieces: Pieces, { piece, node }: Located): Located | undefined {
  if (node === ROOT) return undefined;
  const parent = piece.index.parent(node);
  if (parent !== ROOT || !piece.parent) return { piece, node: parent };
  const holder = pieces.holderOf(piece.parent);
  return { piece: holder, node: holder.stub };
}

function edgeOf(piece: Piece | undefined, container: number, edge: 0 | -1): Located | undefined {
  const node = piece?.index.children(container).at(edge);
  return piece && node !== undefined ? { piece, node } : undefined;
}

export function lastEntryOf(pieces: Pieces, { piece, node }: Located): Located | undefined {
  const long = node === piece.stub ? piece.long : undefined;
  return long ? edgeOf(pieces.at(long, long.parts.length - 1), ROOT, -1) : edgeOf(piece, node, -1);
}

function neighbourOf(pieces: Pieces, { piece, node }: Located, step: 1 | -1): Located | undefined {
  if (node === ROOT) return undefined;
  const parent = piece.index.parent(node);
  const siblings = piece.index.children(parent);
  const near = siblings[siblings.indexOf(node) + step];
  if (near !== undefined) return { piece, node: near };
  if (parent !== ROOT || !piece.parent) return undefined;
  return edgeOf(pieces.at(piece.parent, pieces.placeOf(piece.parent, piece.first) + step), ROOT, step > 0 ? 0 : -1);
}

/** A last run of small entries ends at its container's bracket. After a long entry, that is looked for. */
function endOfLong({ source }: Pieces, long: Long): number {
  let [part, closers] = [long.parts.at(-1) as Part, 1];
  for (; part.long; closers++) part = part.long.parts.at(-1) as Part;
  for (let at = part.to; at < source.size; )
    for (const byte of source.read(at, at + 4096)) {
      at++;
      if (isCloser(byte) && --closers === 0) return at;
    }
  return source.size;
}

/** In the pieces' text. */
function spanOf(pieces: Pieces, { piece, node }: Located): Span {
  const { index, offsetOf, long } = piece;
  const from = offsetOf(index.from[node]);
  const to = long && node === piece.stub ? endOfLong(pieces, long) : offsetOf(index.to[node]);
  return {
    start: offsetOf(index.startOf(node)),
    keyTo: index.keyTo[node] > 0 ? offsetOf(index.keyTo[node]) : from,
    from,
    to,
    isContainer: index.isContainer(node),
  };
}

/** The normal form lacks a trailing comma, and what stands before a value, as in `+1` and `ObjectId("a")`. */
function asWritten(document: Document, span: Span): Span {
  const [start, keyTo, from, to] = [span.start, span.keyTo, span.from, span.to].map(
    (at) => document.toOriginal([at])[0],
  );
  if (document.translated) return { start, keyTo, from, to, isContainer: span.isContainer };
  const text = new Surroundings(document.original);
  const lead = text.before(from, /[\w$.+(]/).length;
  const whole = from - lead - (lead > 0 && text.between(from - lead - 4, from - lead) === "new " ? 4 : 0);
  const end = text.between(to - 1, to) === "," ? to - 1 : to;
  return span.start === span.from
    ? { start: whole, keyTo: whole, from: whole, to: end }
    : { start, keyTo, from: whole, to: end };
}

/** With `isAsWritten`, in the input's own text, and otherwise in the pieces'. */
export function siteOf(document: Document, entry: Located, isAsWritten = true): Site {
  const { pieces, original } = document;
  const container = containerOf(pieces, entry);
  const [own, previous, next, outer] = [entry, neighbourOf(pieces, entry, -1), neighbourOf(pieces, entry, 1), container]
    .map((each) => each && spanOf(pieces, each))
    .map((span) => (span && isAsWritten && pieces.source !== original ? asWritten(document, span) : span));
  const isRecord = pieces.survey.records && container?.node === ROOT;
  return { own: own as Span, previous, next, container: outer, isRecord };
}
