/* One of the two documents, with what is ignored in it, what is masked, and the hashes of its values. */
import type { Document } from "../document.ts";
import { addEntry, hashOfKey, hashOfScalar, mix } from "../exact/hash.ts";
import { DEFAULTS, hidesData } from "../options/resolve.ts";
import type { Rule } from "../options/types.ts";
import type { Located, Piece } from "../pieces/piece.ts";
import type { Pieces } from "../pieces/pieces.ts";
import type { Long, Part } from "../pieces/survey.ts";
import { Workspace } from "../pieces/workspace.ts";
import type { CompileQuery } from "../query/types.ts";
import { ROOT } from "../spans/span-index.ts";
import { Plan } from "../writer/plan.ts";
import { HIDDEN, SHOWN } from "../writer/ruling.ts";
import type { Criteria } from "./options.ts";
import type { Task } from "./task.ts";

/** A value, with its number among the entries of its container. */
export interface Entry extends Located {
  number: number;
}

export function longOf({ piece, node }: Located): Long | undefined {
  return node === piece.stub ? piece.long : undefined;
}

/** Where its key starts, if it has one, and otherwise its value. */
export function offsetOf({ piece, node }: Located): number {
  return piece.offsetOf(piece.index.startOf(node));
}

export function keyOf({ piece: { index }, node }: Located): string | undefined {
  return index.keyTo[node] > 0 ? index.key(node) : undefined;
}

export class Side {
  readonly document: Document;
  readonly pieces: Pieces;
  /** The document as it may be shown. Whatever a rule would leave out is still compared, so it is masked instead. */
  readonly shown: Plan;
  readonly whole: Plan;
  readonly hasMasks: boolean;
  /** The document without what is ignored, if anything is. */
  readonly ignoring: Plan | undefined;
  readonly compile: CompileQuery;
  /** The long containers in which an ignored entry has been passed. */
  readonly thinned = new Set<Long>();
  private readonly criteria: Criteria;
  private readonly space = new Workspace();
  private last: { part: Part; piece: Piece } | undefined;
  /** For each node, or 0 until it is asked for. */
  private readonly hashes = new WeakMap<Piece, Int32Array>();
  private readonly longHashes = new Map<Long, number>();

  constructor(document: Document, criteria: Criteria, rules: Rule[], compile: CompileQuery) {
    const planFor = (rules: Rule[]): Plan => new Plan(document.pieces, { ...DEFAULTS, rules }, compile);
    const masks = rules
      .filter((rule) => hidesData([rule]))
      .map(({ path, mask, omit, pick }) => (mask || omit ? { path, mask: true } : { path, pick }));
    this.document = document;
    this.pieces = document.pieces;
    this.criteria = criteria;
    this.compile = compile;
    this.shown = planFor(masks);
    this.whole = planFor([]);
    this.hasMasks = masks.length > 0;
    if (criteria.ignore.length > 0) this.ignoring = planFor(criteria.ignore.map((path) => ({ path, omit: true })));
  }

  get root(): Entry {
    return { piece: this.pieces.top, node: ROOT, number: 0 };
  }

  /** A run of small entries is valid until another is asked for. */
  pieceAt(long: Long, place: number): Piece {
    const part = long.parts[place];
    if (part === this.last?.part) return this.last.piece;
    const piece = this.pieces.at(long, place, this.space) as Piece;
    if (!part.long) this.last = { part, piece };
    return piece;
  }

  isIgnored(piece: Piece, node: number): boolean {
    return this.ignoring !== undefined && this.ignoring.ruling(piece).stateOf(node) === HIDDEN;
  }

  /** A long container must have been gone through. */
  hasIgnoredEntry(container: Located): boolean {
    const { piece, node } = container;
    const long = longOf(container);
    if (long || !this.ignoring) return this.thinned.has(long as Long);
    return piece.index.children(node).some((entry) => this.isIgnored(piece, entry));
  }

  isMasked({ piece, node }: Located): boolean {
    return this.hasMasks && this.shown.ruling(piece).stateOf(node) !== SHOWN;
  }

  /** For a value that is not long. */
  hashOf(piece: Piece, value: number): number {
    const { index } = piece;
    const { exact, ignoreOrder } = this.criteria;
    if (!index.isContainer(value)) return hashOfScalar(index, value, exact);
    const hashes = this.hashes.get(piece) ?? new Int32Array(index.size);
    if (hashes[value] !== 0) return hashes[value];
    this.hashes.set(piece, hashes);
    const { next, firstByte } = index;
    for (let node = next[value] - 1; node >= value; node--) {
      const isObject = index.isObject(node);
      let hash = index.isContainer(node) ? firstByte[node] : hashOfScalar(index, node, exact);
      for (let child = node + 1; child < next[node]; child = next[child]) {
        if (this.isIgnored(piece, child)) continue;
        const entry = isObject ? mix(hashOfKey(index, child), hashes[child]) : hashes[child];
        hash = addEntry(hash, entry, !isObject && !ignoreOrder);
      }
      hashes[node] = hash;
    }
    return hashes[value];
  }

  /** The same hash as the value would have if it were short. */
  *hashOfLong({ piece: holder, node: stub }: Located): Task<number> {
    const long = holder.long as Long;
    let hash = this.longHashes.get(long);
    if (hash !== undefined) return hash;
    hash = holder.index.firstByte[stub];
    for (let place = 0; place < long.parts.length; place++) {
      const piece = this.pieceAt(long, place);
      const { index } = piece;
      for (let node = ROOT + 1; node < index.size; node = index.next[node]) {
        if (this.isIgnored(piece, node)) continue;
        const own = piece.long ? ((yield this.hashOfLong({ piece, node })) as number) : this.hashOf(piece, node);
        const entry = long.isObject ? mix(hashOfKey(index, node), own) : own;
        hash = addEntry(hash, entry, !long.isObject && !this.criteria.ignoreOrder);
      }
      yield;
    }
    this.longHashes.set(long, hash);
    return hash;
  }
}
