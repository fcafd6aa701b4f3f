/* YAML allows a key once in a mapping, so each later use gets a number: `id`, `id_2`, `id_3`. */

import { findRepeatedKeys } from "../../duplicate-keys.ts";
import { LIMITS } from "../../limits.ts";
import type { Located, Piece } from "../../pieces/piece.ts";
import type { Long } from "../../pieces/survey.ts";
import { Workspace } from "../../pieces/workspace.ts";
import { limitError } from "../../problem.ts";
import { findDuplicates } from "../../spans/duplicates.ts";
import { ROOT } from "../../spans/span-index.ts";
import { lastAtOrBefore } from "../../text/position.ts";
import type { Work } from "../../work.ts";
import type { Plan } from "../../writer/plan.ts";
import type { Cursor } from "../cursor.ts";

/** The members of one object that are renamed, by their ascending places in it, and the number that each gets. */
interface Numbered {
  places: number[];
  numbers: number[];
}

/** Takes the keys of one object in the order of the output. */
class Numbering {
  /** For each key that may be repeated, the last number given: 0 until it is seen, and then 1. */
  private readonly lastNumbers: Map<string, number>;
  /** The object's own keys that look like a new name. */
  private readonly taken = new Set<string>();
  private readonly places: number[] = [];
  private readonly keys: string[] = [];
  private count = 0;

  constructor(lastNumbers: Map<string, number>) {
    this.lastNumbers = lastNumbers;
  }

  add(key: string): void {
    const { lastNumbers, taken, places } = this;
    const last = lastNumbers.get(key);
    if (last === 0) lastNumbers.set(key, 1);
    else if (last === 1) {
      places.push(this.count);
      this.keys.push(key);
    }
    const stemLength = key.lastIndexOf("_");
    if (stemLength >= 0 && lastNumbers.has(key.slice(0, stemLength))) taken.add(key);
    if (Math.max(places.length, taken.size) > LIMITS.renamedKeys) throw limitError("renamedKeys");
    this.count++;
  }

  /** Two new names cannot be the same, since each splits at its last underscore into its key and its number. */
  end(): Numbered {
    const numbers = this.keys.map((key) => {
      let number = (this.lastNumbers.get(key) as number) + 1;
      while (this.taken.size > 0 && this.taken.has(`${key}_${number}`)) number++;
      this.lastNumbers.set(key, number);
      return number;
    });
    return { places: this.places, numbers };
  }
}

export class Renames {
  private readonly plan: Plan;
  private readonly space = new Workspace();
  private readonly inLongs = new Map<Long, Numbered | undefined>();
  private heldCount = 0;
  /** By node. Those of short objects are worked out again for each piece, so any number of them takes no memory. */
  private readonly inPieces = new WeakMap<Piece, Map<number, number>>();
  private lastPiece: Piece | undefined;
  private inLastPiece = new Map<number, number>();

  constructor(plan: Plan) {
    this.plan = plan;
  }

  /** Must be run on a long object before its members are asked about. */
  *search({ piece, node }: Located): Work {
    const { plan, space } = this;
    const long = piece.long as Long;
    if (this.inLongs.has(long)) return;
    this.inLongs.set(long, undefined);
    const repeated = new Map<string, number>();
    yield* findRepeatedKeys(plan.pieces, long, space, (key) => {
      if (repeated.set(key, 0).size > LIMITS.renamedKeys) throw limitError("renamedKeys");
    });
    if (repeated.size === 0) return;
    const numbering = new Numbering(repeated);
    const ruling = plan.ruling(piece);
    for (const run of plan.runs(ruling, ruling.pen(node), space)) {
      if (run)
        for (const member of run.nodes ?? run.piece.index.children(ROOT)) numbering.add(run.piece.index.key(member));
      yield;
    }
    const numbered = numbering.end();
    this.heldCount += numbered.places.length;
    if (this.heldCount > LIMITS.renamedKeys) throw limitError("renamedKeys");
    this.inLongs.set(long, numbered);
  }

  /** The number for the key of the member that the cursor is at, or 0 if the key stays. */
  numberAt({ piece, node, count }: Cursor): number {
    const numbered = this.heldCount > 0 && piece.parent ? this.inLongs.get(piece.parent) : undefined;
    if (numbered && piece.index.parent(node) === ROOT) {
      const at = lastAtOrBefore(numbered.places, count, (place) => place);
      return numbered.places[at] === count ? numbered.numbers[at] : 0;
    }
    if (piece !== this.lastPiece) {
      this.lastPiece = piece;
      this.inLastPiece = this.inPieces.get(piece) ?? this.numberShortObjects(piece);
      this.inPieces.set(piece, this.inLastPiece);
    }
    return this.inLastPiece.size > 0 ? (this.inLastPiece.get(node) ?? 0) : 0;
  }

  private numberShortObjects(piece: Piece): Map<number, number> {
    const { index } = piece;
    const duplicates = findDuplicates(index, piece.parent ? ROOT + 1 : ROOT);
    if (duplicates.length > LIMITS.renamedKeys) throw limitError("renamedKeys");
    const repeatedIn = new Map<number, Map<string, number>>();
    for (const { member } of duplicates) {
      const object = index.parent(member);
      repeatedIn.set(object, (repeatedIn.get(object) ?? new Map()).set(index.key(member), 0));
    }
    const byNode = new Map<number, number>();
    for (const [object, repeated] of repeatedIn) {
      const ruling = this.plan.ruling(piece);
      const members = this.plan.entries(ruling, object, ruling.pen(object)) ?? index.children(object);
      const numbering = new Numbering(repeated);
      for (const member of members) numbering.add(index.key(member));
      const { places, numbers } = numbering.end();
      for (const [at, place] of places.entries()) byNode.set(members[place], numbers[at]);
    }
    return byNode;
  }
}
