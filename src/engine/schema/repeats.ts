/* Finds the items of an array that equal an earlier one. A hash of 53 bits finds candidates, which are then compared. */
import { Hasher } from "../exact/hasher.ts";
import type { Located, Piece } from "../pieces/piece.ts";
import type { Pieces } from "../pieces/pieces.ts";
import { isEqual, operandOf } from "../query/compare.ts";
import { ROOT } from "../spans/span-index.ts";
import type { Task } from "../trampoline.ts";

/** A longer array is gone through in several passes, each for a share of the hashes. */
const ITEMS_PER_PASS = 4_000_000;
const BY_MEANING = { exact: false, ignoreOrder: false };

export interface Repeat {
  number: number;
  earlier: number;
}

/** The numbers of items, by their hashes. */
class Seen {
  private readonly hashes: Float64Array;
  /** From 1, so that 0 is a free slot. */
  private readonly numbers: Float64Array;

  constructor(room: Float64Array) {
    this.hashes = room.subarray(0, room.length / 2);
    this.numbers = room.subarray(room.length / 2).fill(0);
  }

  /** Returns an earlier item that `isSame` confirms, or else notes this one. */
  add(hash: number, number: number, isSame: (earlier: number, number: number) => boolean): number | undefined {
    const { hashes, numbers } = this;
    let slot = Math.floor((hash / 2 ** 53) * hashes.length);
    for (; numbers[slot] !== 0; slot = slot + 1 < hashes.length ? slot + 1 : 0)
      if (hashes[slot] === hash && isSame(numbers[slot] - 1, number)) return numbers[slot] - 1;
    hashes[slot] = hash;
    numbers[slot] = number + 1;
    return undefined;
  }
}

function joined(high: number, low: number): number {
  return (high >>> 0) * 2 ** 21 + (low >>> 11);
}

export class Repeats {
  private readonly pieces: Pieces;
  private readonly high: Hasher;
  private readonly low: Hasher;
  private readonly itemsPerPass: number;
  private room = new Float64Array(0);

  constructor(pieces: Pieces, itemsPerPass = ITEMS_PER_PASS) {
    this.pieces = pieces;
    this.high = new Hasher(pieces, BY_MEANING);
    this.low = new Hasher(pieces, BY_MEANING, 0x5bd1e995);
    this.itemsPerPass = itemsPerPass;
  }

  /** The first `most` in an array that is not long. */
  inShort(piece: Piece, array: number, most: number): Repeat[] {
    const items = piece.index.children(array);
    const found: Repeat[] = [];
    if (items.length < 2) return found;
    const seen = this.table(items.length);
    const isSame = (a: number, b: number): boolean =>
      this.areEqual({ piece, node: items[a] }, { piece, node: items[b] });
    for (let number = 0; number < items.length && found.length < most; number++) {
      const earlier = seen.add(this.hashOf(piece, items[number]), number, isSame);
      if (earlier !== undefined) found.push({ number, earlier });
    }
    return found;
  }

  *find(array: Located, most: number): Task<Repeat[]> {
    const { piece: holder, node: stub } = array;
    if (stub !== holder.stub || !holder.long) return this.inShort(holder, stub, most);
    const { long } = holder;
    const count = this.pieces.countOf(long);
    const passes = Math.ceil(count / this.itemsPerPass);
    const isSame = (a: number, b: number): boolean => this.areEqual(this.itemOf(array, a), this.itemOf(array, b));
    let found: Repeat[] = [];
    for (let pass = 0; pass < passes; pass++) {
      // Hashes are spread evenly over the passes, so the room left over is never used up.
      const seen = this.table(Math.ceil(count / passes) + 512);
      for (let place = 0; place < long.parts.length; place++) {
        const piece = this.high.pieceAt(long, place);
        for (
          let node = ROOT + 1, number = piece.first;
          node < piece.index.size;
          node = piece.index.next[node], number++
        ) {
          if (found.length === most && number > found[most - 1].number) break;
          const hash = piece.long ? ((yield this.hashOfLong({ piece, node })) as number) : this.hashOf(piece, node);
          const earlier = passes === 1 || hash % passes === pass ? seen.add(hash, number, isSame) : undefined;
          if (earlier !== undefined)
            found = [...found, { number, earlier }].sort((a, b) => a.number - b.number).slice(0, most);
        }
        if (found.length === most && piece.first > found[most - 1].number) break;
        yield;
      }
    }
    return found;
  }

  itemOf({ piece: holder, node: array }: Located, number: number): Located {
    const { pieces } = this;
    if (array !== holder.stub || !holder.long) return { piece: holder, node: holder.index.children(array)[number] };
    const piece = pieces.at(holder.long, pieces.placeOf(holder.long, number)) as Piece;
    return { piece, node: piece.index.children(ROOT)[number - piece.first] };
  }

  private table(items: number): Seen {
    const length = 2 * Math.ceil(1.5 * items + 1);
    if (this.room.length < length) this.room = new Float64Array(length);
    return new Seen(this.room.subarray(0, length));
  }

  private hashOf(piece: Piece, node: number): number {
    return joined(this.high.hashOf(piece, node), this.low.hashOf(piece, node));
  }

  private *hashOfLong(value: Located): Task<number> {
    return joined((yield this.high.hashOfLong(value)) as number, (yield this.low.hashOfLong(value)) as number);
  }

  private areEqual(a: Located, b: Located): boolean {
    return isEqual({ pieces: this.pieces }, operandOf(a), operandOf(b));
  }
}
