/* RFC 9535 comparisons. Numbers are compared by their digits, never as doubles. */
import { compareNumbers } from "../exact/numbers.ts";
import { MASK } from "../options/table.ts";
import type { Located, Piece } from "../pieces/piece.ts";
import type { Long } from "../pieces/survey.ts";
import { compareText } from "../spans/keys.ts";
import { typeOf, type ValueType } from "../text/value-type.ts";
import type { Scope, Veil } from "./types.ts";

/** `text` is a decoded string, or any other scalar as written. */
export interface Operand {
  type: ValueType;
  text: string;
  container?: Located;
}

/** `undefined` is the RFC's "Nothing". */
export type MaybeOperand = Operand | undefined;

export function operandOf(value: Located, veil?: Veil): Operand {
  const { piece, node } = value;
  const { index } = piece;
  if (veil?.isMasked(piece, node)) return { type: "string", text: MASK };
  const type = typeOf(index.firstByte[node]);
  if (index.isContainer(node)) return { type, text: "", container: value };
  return { type, text: type === "string" ? index.string(node) : index.text(node) };
}

export function isLess(a: MaybeOperand, b: MaybeOperand): boolean {
  if (!a || !b || a.type !== b.type) return false;
  if (a.type === "number") return compareNumbers(a.text, b.text) < 0;
  return a.type === "string" && compareText(a.text, b.text) < 0;
}

function* visibleEntries({ pieces, veil }: Scope, container: Located): Generator<Located> {
  for (const entry of pieces.entriesOf(container)) if (!veil?.isHidden(entry.piece, entry.node)) yield entry;
}

export function countEntries(scope: Scope, container: Located): number {
  const { piece, node } = container;
  if (piece.long && node === piece.stub && !scope.veil) return scope.pieces.countOf(piece.long);
  let count = 0;
  for (const _entry of visibleEntries(scope, container)) count++;
  return count;
}

/** Undefined ends them, if the containers differ in their keys or their lengths. */
type Pairs = Generator<[Located, Located] | undefined, void>;

function* itemPairs(scope: Scope, left: Located, right: Located): Pairs {
  const others = visibleEntries(scope, right);
  for (const item of visibleEntries(scope, left)) {
    const { done, value } = others.next();
    yield done ? undefined : [item, value];
  }
  if (!others.next().done) yield undefined;
}

/** A member of a long object is kept as its part and its node there, so that its piece is not held. */
type Kept = Located | [place: number, node: number];

/** Of duplicate keys the last counts. Only the smaller object is gone through to its end if their keys differ. */
function* memberPairs(scope: Scope, ...objects: Located[]): Pairs {
  const sizeOf = ({ piece, node }: Located): number =>
    node === piece.stub ? Number.MAX_SAFE_INTEGER : piece.index.next[node] - node;
  const [small, large] = objects.sort((a, b) => sizeOf(a) - sizeOf(b));
  const longOf = ({ piece, node }: Located): Long | undefined => (node === piece.stub ? piece.long : undefined);
  const keep = (long: Long | undefined, member: Located): Kept =>
    long ? [scope.pieces.placeOf(long, member.piece.first), member.node] : member;
  const find = (long: Long | undefined, kept: Kept): Located =>
    Array.isArray(kept) ? { piece: scope.pieces.at(long as Long, kept[0]) as Piece, node: kept[1] } : kept;

  const pairs = new Map<string, Kept[]>();
  for (const member of visibleEntries(scope, small))
    pairs.set(member.piece.index.key(member.node), [keep(longOf(small), member)]);
  for (const member of visibleEntries(scope, large)) {
    const pair = pairs.get(member.piece.index.key(member.node));
    if (pair) pair[1] = keep(longOf(large), member);
    else yield undefined;
  }
  for (const [own, other] of pairs.values()) yield other && [find(longOf(small), own), find(longOf(large), other)];
}

export function isEqual(scope: Scope, first: MaybeOperand, second: MaybeOperand): boolean {
  if (!first || !second) return first === second;
  const open: Pairs[] = [];
  for (let [a, b] = [first, second]; ; ) {
    if (a.type !== b.type) return false;
    if (a.type === "number" ? compareNumbers(a.text, b.text) !== 0 : a.text !== b.text) return false;
    const [left, right] = [a.container, b.container];
    if (left && right && (left.piece !== right.piece || left.node !== right.node))
      open.push((a.type === "array" ? itemPairs : memberPairs)(scope, left, right));
    let next = open.at(-1)?.next();
    while (next?.done) next = open.pop() && open.at(-1)?.next();
    if (!next?.value) return next === undefined;
    [a, b] = [operandOf(next.value[0], scope.veil), operandOf(next.value[1], scope.veil)];
  }
}
