/* What all the steps of one comparison share, with the tests of equality that need no descent. */
import { areKeysSpeltAlike, isSpeltAlike, meanTheSame } from "../exact/scalars.ts";
import { KB, LIMITS } from "../limits.ts";
import type { Located, Piece } from "../pieces/piece.ts";
import type { Task } from "../trampoline.ts";
import type { Alignment } from "./alignment.ts";
import type { Criteria, Summary } from "./options.ts";
import { longOf, type Side } from "./side.ts";

/** Tests make these tiny. */
export const CAPS = {
  held: LIMITS.unpaired as number,
  /** The most entries, on one side of one array, that are paired by likeness. */
  likened: 200_000,
  /** Steps of Myers's search in one array: so many for each entry, up to the most. That takes about half a second. */
  stepsPerEntry: 400,
  steps: 40_000_000,
  /** Two long arrays are in step again where entries of so many nodes agree. Fewer can agree by chance. */
  anchorNodes: 64,
  hashMask: -1,
};

const TURN_STEPS = 2048;
const TURN_BYTES = 256 * KB;

/** Takes each alignment of two containers in turn. True stops them. */
export type Take = (alignment: Alignment) => Task<boolean>;

export abstract class Scene {
  readonly left: Side;
  readonly right: Side;
  readonly criteria: Criteria;
  readonly caps: typeof CAPS;
  readonly summary: Summary = {
    counts: { added: 0, removed: 0, changed: 0, moved: 0 },
    total: 0,
    keys: [],
    isCoarse: false,
    overlooked: { keyOrder: false, itemOrder: false, spelling: false },
  };
  /** The nodes from `from` up to `to` were found the same as those `shift` further on the right, and `to` was not. */
  private compared: { left: Piece; right: Piece; shift: number; from: number; to: number } | undefined;
  private steps = 0;
  private turnBytes = 0;

  constructor(left: Side, right: Side, criteria: Criteria, caps = CAPS) {
    this.left = left;
    this.right = right;
    this.criteria = criteria;
    this.caps = caps;
  }

  /** For containers on which `areEqual` has no answer. */
  abstract proveEqual(left: Located, right: Located): Task<boolean>;

  /** Counts a step, and tells when it is time to offer a pause. */
  isDue(): boolean {
    const bytes = this.left.pieces.bytesRead + this.right.pieces.bytesRead;
    if (++this.steps < TURN_STEPS && bytes - this.turnBytes < TURN_BYTES) return false;
    [this.steps, this.turnBytes] = [0, bytes];
    return true;
  }

  /** Undefined for two containers of one type that are not written with the same tokens. */
  areEqual(left: Located, right: Located): boolean | undefined {
    const [a, b] = [left.piece.index, right.piece.index];
    if (a.isContainer(left.node) || b.isContainer(right.node)) {
      if (a.firstByte[left.node] !== b.firstByte[right.node]) return false;
      return (!longOf(left) && !longOf(right) && this.haveSameTokens(left, right)) || undefined;
    }
    if (isSpeltAlike(a, left.node, b, right.node)) return true;
    const isRespelt = !this.criteria.exact && meanTheSame(a, left.node, b, right.node);
    this.summary.overlooked.spelling ||= isRespelt;
    return isRespelt;
  }

  /** It remembers where it failed, since the descent would ask again at each level on the way there. */
  private haveSameTokens({ piece: left, node: from }: Located, { piece: right, node }: Located): boolean {
    const [a, b, shift, known] = [left.index, right.index, node - from, this.compared];
    const end = a.next[from];
    if (b.next[node] !== end + shift) return false;
    if (known?.left === left && known.right === right && known.shift === shift && from >= known.from && from < known.to)
      return end <= known.to;
    if (isSpeltAlike(a, from, b, node)) return true;
    let at = from + 1;
    for (; at < end; at++) {
      const other = at + shift;
      if (a.firstByte[at] !== b.firstByte[other] || a.next[at] + shift !== b.next[other]) break;
      if (!areKeysSpeltAlike(a, at, b, other) || !(a.isContainer(at) || isSpeltAlike(a, at, b, other))) break;
    }
    if (at < end) this.compared = { left, right, shift, from, to: at };
    return at === end;
  }
}
