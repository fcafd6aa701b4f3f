/* Between an entry of a document of any size, its address, and its offset in the text that was written. */
import type { Document } from "../document.ts";
import type { Located, Piece } from "../pieces/piece.ts";
import type { Pieces } from "../pieces/pieces.ts";
import { ROOT } from "../spans/span-index.ts";
import { lastAtOrBefore } from "../text/position.ts";
import type { Address } from "./address.ts";
import { containerOf } from "./site.ts";

export function addressOf(pieces: Pieces, entry: Located): Address {
  const address: Address = [];
  for (let at = entry; at.node !== ROOT; at = containerOf(pieces, at) as Located) {
    const { index, first } = at.piece;
    const parent = index.parent(at.node);
    address.push(index.children(parent).indexOf(at.node) + (parent === ROOT ? first : 0));
  }
  return address.reverse();
}

function childOf(pieces: Pieces, { piece, node }: Located, number: number): Located | undefined {
  const long = node === piece.stub ? piece.long : undefined;
  const holder = long ? (pieces.at(long, pieces.placeOf(long, number)) as Piece) : piece;
  const child = long ? holder.index.children(ROOT)[number - holder.first] : piece.index.children(node)[number];
  return child === undefined ? undefined : { piece: holder, node: child };
}

/** The entry at `address`, or else the last one on the way there. `depth` says how many levels down that is. */
export function descend(pieces: Pieces, address: Address): { entry: Located; depth: number } {
  let [entry, depth] = [{ piece: pieces.top, node: ROOT }, 0];
  for (const number of address) {
    const child = childOf(pieces, entry, number);
    if (!child) break;
    [entry, depth] = [child, depth + 1];
  }
  return { entry, depth };
}

/** In the pieces' text, where its key starts or else its value. The root is at -1, before any first record. */
export function startOf({ piece, node }: Located): number {
  return node === ROOT ? -1 : piece.offsetOf(piece.index.startOf(node));
}

/** The pieces in which an entry that was written at `byteOffset` may be. */
function* piecesAt(document: Document, byteOffset: number, piece: Piece): Generator<Piece> {
  const { pieces } = document;
  const { long } = piece;
  yield piece;
  if (!long) return;
  // An alias or a merge puts YAML's entries out of the text's order.
  if (document.translated === "yaml") {
    for (const inner of pieces.within(long)) yield* piecesAt(document, byteOffset, inner);
    return;
  }
  const writtenAt = (place: number): number =>
    document.toOriginal([startOf({ piece: pieces.at(long, place) as Piece, node: ROOT + 1 })])[0];
  const place = lastAtOrBefore([...long.parts.keys()], byteOffset, writtenAt);
  if (place >= 0) yield* piecesAt(document, byteOffset, pieces.at(long, place) as Piece);
}

/** The address of the first entry that starts at `byteOffset` of the input, `depth` levels down. */
export function addressAt(document: Document, byteOffset: number, depth: number): Address | undefined {
  const { pieces } = document;
  if (depth === 0) return [];
  const entries = [...piecesAt(document, byteOffset, pieces.top)].flatMap((piece) =>
    Array.from({ length: piece.index.size - 1 }, (_, at) => ({ piece, node: ROOT + 1 + at })),
  );
  return document
    .toOriginal(entries.map(startOf))
    .flatMap((written, at) => (written === byteOffset ? [addressOf(pieces, entries[at])] : []))
    .find(({ length }) => length === depth);
}
