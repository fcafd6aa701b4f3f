/* A valid document of any size, read and indexed one piece at a time. */
import { KB, LIMITS, MB } from "../limits.ts";
import { limitError } from "../problem.ts";
import { buildIndex } from "../spans/build.ts";
import { ROOT, type SpanIndex } from "../spans/span-index.ts";
import { concatBytes } from "../text/byte-buffer.ts";
import { OPEN_ARRAY, OPEN_OBJECT, TO_CLOSER } from "../text/codes.ts";
import { lastAtOrBefore } from "../text/position.ts";
import type { Path } from "../tree/paths.ts";
import { type ByteSource, HeldBytes } from "../view/byte-source.ts";
import type { Work } from "../work.ts";
import type { Located, Members, Piece } from "./piece.ts";
import { Recent } from "./recent.ts";
import { type Long, type Part, Survey } from "./survey.ts";
import { Workspace } from "./workspace.ts";

/** For the tests of a filter, which may go through a long record several times. */
const CACHED_BYTES = 4 * MB;
const ARRANGED_BYTES = 32 * MB;
/** What a piece costs in memory, however few its bytes. */
const PIECE_OVERHEAD = 4 * KB;

/** The work needs a part of the document that the scan has not come to. */
export class Unsurveyed extends Error {}

function openerOf({ isObject }: Long): number {
  return isObject ? OPEN_OBJECT : OPEN_ARRAY;
}

export class Pieces {
  readonly source: ByteSource;
  readonly survey: Survey;
  /** All that has been read so far, which is a measure of the work done. */
  bytesRead = 0;
  /** Hears of each piece that is indexed, so that one pass can serve two jobs. */
  onPiece: ((piece: Piece, part: Part) => void) | undefined;
  /** For `arrangeMembers`. */
  readonly arranged = new Recent<string, Members>(ARRANGED_BYTES);
  private readonly cache = new Recent<Part, Piece>(CACHED_BYTES);
  private topPiece: Piece | undefined;

  constructor(source: ByteSource, survey: Survey) {
    this.source = source;
    this.survey = survey;
  }

  /** A document that is indexed already, as one piece. */
  static of(index: SpanIndex): Pieces {
    const pieces = new Pieces(new HeldBytes(index.bytes), new Survey(index.records));
    pieces.topPiece = topOf(index, undefined, 0);
    return pieces;
  }

  get top(): Piece {
    const { root, records, from, to, nodes, isComplete } = this.survey;
    if (this.topPiece) return this.topPiece;
    if (!root && !isComplete) throw new Unsurveyed();
    const index = root
      ? buildIndex(Uint8Array.of(openerOf(root), openerOf(root) + TO_CLOSER), 1, false)
      : buildIndex(this.read(from, to), nodes, records);
    this.topPiece = topOf(index, root, root?.from ?? from);
    return this.topPiece;
  }

  /** Undefined past either end. With `space`, it is valid until that is used again, unless it is a stub's. */
  at(parent: Long, place: number, space?: Workspace): Piece | undefined {
    const part = parent.parts[place];
    if (!part && place >= 0 && !parent.isClosed) throw new Unsurveyed();
    const cached = part && this.cache.get(part);
    if (cached || !part) return cached;
    const { from, to, first, nodes, long } = part;
    const room = long || to - from > CACHED_BYTES ? undefined : space;
    const read = this.read(from, to, room);
    const bytes = long ? concatBytes([read, Uint8Array.of(openerOf(long) + TO_CLOSER)]) : read;
    const index = buildIndex(bytes, Math.min(nodes, bytes.length), true, openerOf(parent), room?.zeros);
    const piece = { index, parent, first, stub: long ? 1 : -1, long, offsetOf: shiftBy(from) };
    if (long || !space) this.cache.set(part, piece, bytes.length + PIECE_OVERHEAD);
    this.onPiece?.(piece, part);
    return piece;
  }

  *within(long: Long, space?: Workspace): Generator<Piece> {
    for (let place = 0, piece = this.at(long, 0, space); piece; piece = this.at(long, ++place, space)) yield piece;
  }

  /** The piece that has the stub of `long`. */
  holderOf({ parent, place }: Long): Piece {
    return parent ? (this.at(parent, place) as Piece) : this.top;
  }

  /** The place of the part that has entry `number`, or else of the nearest part that is known. */
  placeOf({ parts }: Long, number: number): number {
    return Math.max(
      lastAtOrBefore(parts, number, ({ first }) => first),
      0,
    );
  }

  countOf(long: Long): number {
    if (!long.isClosed) throw new Unsurveyed();
    const { first, count } = long.parts.at(-1) as Part;
    return first + count > 1 ? first + count : Math.sign((this.at(long, 0) as Piece).index.size - 1);
  }

  /** The entries of a container, long or not. */
  *entriesOf({ piece, node }: Located): Generator<Located> {
    const isLong = node === piece.stub;
    for (const each of isLong ? this.within(piece.long as Long) : [piece]) {
      const [{ next }, container] = [each.index, isLong ? ROOT : node];
      for (let child = container + 1; child < next[container]; child = next[child]) yield { piece: each, node: child };
    }
  }

  pathOf(value: Located): Path {
    const paths: Path[] = [];
    for (let { piece, node } = value; ; node = piece.stub) {
      const path = piece.index.path(node);
      if (typeof path[0] === "number") path[0] += piece.first;
      paths.push(path);
      if (!piece.parent) return paths.reverse().flat();
      piece = this.holderOf(piece.parent);
    }
  }

  /** Visits pieces in the order of the text. What `visit` gives for a stub goes to the pieces in it; undefined skips them. */
  *walk<State>(first: State, visit: (piece: Piece, state: State) => State | undefined): Work {
    const open: { pieces: Iterator<Piece>; state: State }[] = [{ pieces: [this.top].values(), state: first }];
    const space = new Workspace();
    for (let level = open.at(-1); level; level = open.at(-1)) {
      const { done, value: piece } = level.pieces.next();
      if (done) {
        open.pop();
        continue;
      }
      const state = visit(piece, level.state);
      if (piece.long && state !== undefined) open.push({ pieces: this.within(piece.long, space), state });
      yield;
    }
  }

  read(from: number, to: number, space?: Workspace): Uint8Array {
    if (to - from > LIMITS.valueBytes + 2 * this.survey.grain.longBytes) throw limitError("valueBytes");
    this.bytesRead += to - from;
    return this.source.read(from, to, space?.textRoom(to - from));
  }
}

function shiftBy(from: number): Piece["offsetOf"] {
  return (byteOffset) => from + byteOffset;
}

function topOf(index: SpanIndex, long: Long | undefined, from: number): Piece {
  return { index, parent: undefined, first: 0, stub: long ? ROOT : -1, long, offsetOf: shiftBy(from) };
}
