/* Finds and lists the duplicate keys of a document of any size. */
import type { Document } from "./document.ts";
import { LIMITS } from "./limits.ts";
import type { Piece } from "./pieces/piece.ts";
import type { Pieces } from "./pieces/pieces.ts";
import type { Long, Part } from "./pieces/survey.ts";
import { Workspace } from "./pieces/workspace.ts";
import { JsonError, type Problem } from "./problem.ts";
import type { ProblemList } from "./problem-list.ts";
import { withCause } from "./redaction/cause.ts";
import type { Spot } from "./scanner/state.ts";
import { findDuplicates, hashKey } from "./spans/duplicates.ts";
import { ROOT } from "./spans/span-index.ts";
import { excerpt } from "./tolerant/departures.ts";
import { locate } from "./view/locate.ts";
import type { Work } from "./work.ts";

/** An object with more keys is gone through in several passes, each for a share of the hashes. */
const KEYS_PER_PASS = 4_000_000;

interface Repeat {
  name: string;
  from: number;
  to: number;
  firstFrom: number;
}

/** Counts them all, and keeps those that come first in the text. */
class Repeats {
  count = 0;
  private kept: Repeat[] = [];
  private lastKept = Number.POSITIVE_INFINITY;

  add({ index, offsetOf }: Piece, member: number, firstFrom: number): void {
    this.count++;
    const from = offsetOf(index.keyFrom[member]);
    if (from > this.lastKept) return;
    this.kept.push({ name: excerpt(index.key(member)), from, to: offsetOf(index.keyTo[member]), firstFrom });
    if (this.kept.length > 2 * LIMITS.problems) this.lastKept = (this.first().at(-1) as Repeat).from;
  }

  first(): Repeat[] {
    this.kept = this.kept.sort((a, b) => a.from - b.from).slice(0, LIMITS.problems);
    return this.kept;
  }
}

/** Hears of a member whose key an earlier one has, which is at `firstFrom`. */
type OnRepeat = (key: string, piece: Piece, member: number, firstFrom: number) => void;

/** Among the members of a long object. A hash of 52 bits only finds candidates, whose keys are then compared. */
export function* findRepeatedKeys(
  pieces: Pieces,
  long: Long,
  space: Workspace,
  onRepeat: OnRepeat,
  keysPerPass = KEYS_PER_PASS,
): Work {
  const count = pieces.countOf(long);
  const passes = Math.ceil(count / keysPerPass);
  function* each(pass: number, take: (hash: number, piece: Piece, member: number) => void): Work {
    for (const piece of pieces.within(long, space)) {
      for (const member of piece.index.children(ROOT)) {
        const low = hashKey(piece.index, member) >>> 0;
        if (low % passes === pass)
          take((hashKey(piece.index, member, 0x5bd1e995) >>> 12) * 2 ** 32 + low, piece, member);
      }
      yield;
    }
  }
  for (let pass = 0; pass < passes; pass++) {
    const hashes = new Hashes(count / passes);
    yield* each(pass, (hash) => hashes.add(hash));
    const repeated = hashes.repeated();
    if (repeated.size === 0) continue;
    const firsts = new Map<string, number>();
    yield* each(pass, (hash, piece, member) => {
      if (!repeated.has(hash)) return;
      const key = piece.index.key(member);
      const first = firsts.get(key);
      if (first === undefined) firsts.set(key, piece.offsetOf(piece.index.keyFrom[member]));
      else onRepeat(key, piece, member, first);
    });
  }
}

/** A set of hashes that notes which were added twice. */
class Hashes {
  private readonly slots: Float64Array;
  private readonly twice = new Set<number>();

  /** Hashes are spread evenly over the passes, so the room left over is never used up. */
  constructor(expected: number) {
    this.slots = new Float64Array(2 * Math.ceil(expected) + 1024);
  }

  add(hash: number): void {
    const { slots } = this;
    let slot = Math.floor((hash / 2 ** 52) * slots.length);
    while (slots[slot] !== 0 && slots[slot] !== hash + 1) slot = slot + 1 < slots.length ? slot + 1 : 0;
    if (slots[slot] !== 0) this.twice.add(hash);
    slots[slot] = hash + 1;
  }

  repeated(): Set<number> {
    return this.twice;
  }
}

function* listOf(document: Document, repeats: Repeats): Work<ProblemList> {
  const { original, unitShift } = document;
  const listed = repeats.first();
  const offsets = listed.flatMap(({ from, to, firstFrom }) => [from, to, firstFrom]).sort((a, b) => a - b);
  // An alias of YAML leads back to its anchor, so these need not ascend.
  const originals = document.toOriginal(offsets);
  const spots = yield* locate(
    original,
    originals.toSorted((a, b) => a - b),
  );
  const order = Array.from(offsets.keys()).sort((a, b) => originals[a] - originals[b]);
  const spotAt = new Map(order.map((at, rank) => [offsets[at], spots[rank]]));
  const problems = listed.map(({ name, ...repeat }): Problem => {
    const [from, to, first] = [repeat.from, repeat.to, repeat.firstFrom].map((offset) => spotAt.get(offset) as Spot);
    const rest = `is also at line ${first.line}, column ${first.column}. Both are kept here, but most programs keep only the last.`;
    const problem: Problem = {
      code: "duplicate-key",
      severity: "warning",
      message: `The key "${name}" ${rest}`,
      line: from.line,
      column: from.column,
      from: from.unitOffset + unitShift,
      to: to.unitOffset + unitShift,
    };
    return withCause(problem, `This key ${rest}`);
  });
  const onceEach = new Map(problems.map((problem) => [problem.from, problem]));
  return { problems: [...onceEach.values()], unlisted: repeats.count - problems.length };
}

export class DuplicateSearch {
  private readonly document: Document;
  private readonly repeats = new Repeats();
  private readonly searched = new Set<Part>();

  constructor(document: Document) {
    this.document = document;
  }

  /** Searches the pieces that `work` reads, which then need not be indexed again. */
  *accompany<Result>(work: Work<Result>): Work<Result> {
    const { pieces } = this.document;
    pieces.onPiece = (piece, part) => {
      if (!this.searched.has(part)) this.search(piece);
      this.searched.add(part);
    };
    try {
      return yield* work;
    } finally {
      pieces.onPiece = undefined;
    }
  }

  /** A limit that stops the search is a warning, since the input is valid all the same. */
  *finish(keysPerPass = KEYS_PER_PASS): Work<ProblemList> {
    try {
      yield* this.searchRest(keysPerPass);
      return yield* listOf(this.document, this.repeats);
    } catch (error) {
      if (!(error instanceof JsonError)) throw error;
      return { problems: error.problems.map((problem) => ({ ...problem, severity: "warning" })), unlisted: 0 };
    }
  }

  private search(piece: Piece): void {
    const { index } = piece;
    for (const { member, first } of findDuplicates(index, piece.parent ? ROOT + 1 : ROOT))
      this.repeats.add(piece, member, piece.offsetOf(index.keyFrom[first]));
  }

  private *searchRest(keysPerPass: number): Work {
    const { pieces } = this.document;
    const onRepeat: OnRepeat = (_key, piece, member, firstFrom) => this.repeats.add(piece, member, firstFrom);
    const [{ top }, space] = [pieces, new Workspace()];
    const longs = top.long ? [top.long] : [];
    this.search(top);
    for (const long of longs) {
      if (long.isObject) yield* findRepeatedKeys(pieces, long, space, onRepeat, keysPerPass);
      for (const [place, part] of long.parts.entries()) {
        if (part.long) longs.push(part.long);
        else if (!this.searched.has(part)) this.search(pieces.at(long, place, space) as Piece);
        yield;
      }
    }
  }
}
