/*
 * The fast way to a verdict, for a value that is not long. It recurses, makes no objects and says nothing of why.
 * `Review` does the same for any value, with reasons, and asks here first; a test holds the two to one verdict.
 */
import { isDigitsAlone } from "../exact/numbers.ts";
import type { Located, Piece } from "../pieces/piece.ts";
import type { Pieces } from "../pieces/pieces.ts";
import { buildIndex } from "../spans/build.ts";
import { ROOT, type SpanIndex } from "../spans/span-index.ts";
import { hasType } from "./assertions.ts";
import { appliedFamily, evaluatedItems, evaluatesMember } from "./family.ts";
import type { Key } from "./key-table.ts";
import { ARRAY, INTEGER, KIND_OF_BYTE, NUMBER, OBJECT } from "./kinds.ts";
import type { Repeats } from "./repeats.ts";
import { type Bounds, type Choice, DOUBTED, FAILS, isWithin, PASSES, type Schema } from "./schema.ts";

/** Schemas inside each other, well within the stack of a worker. */
const JUDGED_DEPTH = 300;
const TOO_DEEP = new RangeError("The value is too deep to recurse.");
/** Under this many forks, the same schema may come to the same value more times than is worth repeating. */
const REMEMBERED_FORKS = 2;
const REMEMBERED_VERDICTS = 1_000_000;

/** A member's key as a string of its own, for `propertyNames`. */
export function keyAsValue({ index, offsetOf }: Piece, member: number): Piece {
  const from = index.keyFrom[member];
  const key = buildIndex(index.bytes.subarray(from, index.keyTo[member]), 1, false);
  return { index: key, parent: undefined, first: 0, stub: -1, long: undefined, offsetOf: (at) => offsetOf(from + at) };
}

/** From the counts of branches. A `oneOf` whose branches differ only in `format` is not failed by having several. */
export function verdictOfChoice({ keyword }: Choice, passed: number, doubted: number, isContainer: boolean): number {
  if (keyword === "oneOf" && (passed > 1 || (passed === 0 && doubted > 1 && isContainer))) return FAILS;
  return passed > 0 ? PASSES : doubted > 0 ? DOUBTED : FAILS;
}

/** An item with a wrong `format` counts if that helps. */
export function countContained({ least }: Bounds, passed: number, doubted: number): number {
  return Math.max(passed, Math.min(passed + doubted, least));
}

/** For the entries that only need the right type, which are most. */
function surelyPasses({ sure }: Schema, index: SpanIndex, node: number): boolean {
  const kind = KIND_OF_BYTE[index.firstByte[node]];
  return (sure & kind) !== 0 || (kind === NUMBER && (sure & INTEGER) !== 0 && isDigitsAlone(index, node));
}

export class Judge {
  private readonly pieces: Pieces;
  private readonly repeats: Repeats;
  private readonly mostDepth: number;
  private depth = 0;
  private forks = 0;
  /** Where it last gave up. */
  private tooDeep: Located | undefined = undefined;
  private readonly verdicts = new WeakMap<Piece, Map<number, number>>();
  /** For each key of each open object's table, the last object that had it. A duplicate key must not count twice. */
  private stamps = new Float64Array(1024);
  private stampsInUse = 0;
  private serial = 0;

  constructor(pieces: Pieces, repeats: Repeats, mostDepth = JUDGED_DEPTH) {
    this.pieces = pieces;
    this.repeats = repeats;
    this.mostDepth = mostDepth;
  }

  /** Undefined if the value is too deep. */
  verdict(schema: Schema, piece: Piece, node: number): number | undefined {
    const { tooDeep } = this;
    // Each container on the way down to there would find the same.
    if (tooDeep?.piece === piece && node <= tooDeep.node && tooDeep.node < piece.index.next[node]) return undefined;
    try {
      return this.test(schema, piece, node);
    } catch (error) {
      if (error !== TOO_DEEP) throw error;
      this.depth = this.forks = this.stampsInUse = 0;
      return undefined;
    }
  }

  private test(given: Schema, piece: Piece, node: number): number {
    const kind = KIND_OF_BYTE[piece.index.firstByte[node]];
    if ((given.sure & kind) !== 0) return PASSES;
    if ((given.possible & kind) === 0) return FAILS;
    const schema = given.same;
    const mayRepeat = this.forks >= REMEMBERED_FORKS && schema.uses > 1 && (schema.isFork || kind <= ARRAY);
    return mayRepeat ? this.recall(schema, piece, node, kind) : this.apply(schema, piece, node, kind);
  }

  private recall(schema: Schema, piece: Piece, node: number, kind: number): number {
    let verdicts = this.verdicts.get(piece);
    if (!verdicts || verdicts.size > REMEMBERED_VERDICTS) {
      verdicts = new Map();
      this.verdicts.set(piece, verdicts);
    }
    const key = schema.id * piece.index.size + node;
    const verdict = verdicts.get(key) ?? this.apply(schema, piece, node, kind);
    verdicts.set(key, verdict);
    return verdict;
  }

  private apply(schema: Schema, piece: Piece, node: number, kind: number): number {
    const { index } = piece;
    const { literals, assertions } = schema;
    if ((schema.kinds & kind) === 0 && !hasType(schema, index, node)) return FAILS;
    let verdict = PASSES;
    for (let at = 0; at < literals.length; at++) if (!literals[at].has(this.pieces, piece, node)) return FAILS;
    for (let at = 0; at < assertions.length && verdict !== FAILS; at++) {
      const assertion = assertions[at];
      if (assertion.kinds === kind && !assertion.holds(index, node)) verdict &= assertion.otherwise;
    }
    const enters = schema.enters & kind;
    if (verdict === FAILS || (enters === 0 && !schema.isCompound)) return verdict;

    if (++this.depth > this.mostDepth) {
      this.tooDeep = { piece, node };
      throw TOO_DEEP;
    }
    if (schema.isFork) this.forks++;
    if (enters === OBJECT) verdict &= this.testMembers(schema, piece, node);
    else if (enters === ARRAY) verdict &= this.testItems(schema, piece, node);
    if (verdict !== FAILS && schema.isCompound) verdict &= this.testInPlace(schema, piece, node);
    const rest =
      enters === OBJECT ? schema.unevaluatedProperties : enters === ARRAY ? schema.unevaluatedItems : undefined;
    if (verdict !== FAILS && rest) verdict &= this.testUnevaluated(schema, rest, piece, node);
    if (schema.isFork) this.forks--;
    this.depth--;
    return verdict;
  }

  private testMembers(schema: Schema, piece: Piece, object: number): number {
    const { index } = piece;
    const { next } = index;
    const { keys, additionalProperties, propertyNames } = schema;
    const hasPatterns = schema.patterns.length > 0;
    const base = this.stampsInUse;
    const serial = ++this.serial;
    let missing = schema.required.length;
    if (keys !== undefined && missing > 0) this.reserveStamps(keys.size);
    let verdict = PASSES;
    let count = 0;
    let last: Key<Schema> | undefined;
    for (let member = object + 1; member < next[object] && verdict !== FAILS; member = next[member], count++) {
      const key = keys?.find(index, member, last);
      if (key !== undefined) {
        last = key;
        if (key.isRequired && this.stamps[base + key.number] !== serial) {
          this.stamps[base + key.number] = serial;
          missing--;
        }
      }
      if (hasPatterns)
        for (const each of schema.memberSchemas(index.key(member))) verdict &= this.test(each, piece, member);
      else {
        const own = key?.schema ?? additionalProperties;
        if (own !== undefined && !surelyPasses(own, index, member)) verdict &= this.test(own, piece, member);
      }
      if (propertyNames !== undefined) verdict &= this.test(propertyNames, keyAsValue(piece, member), ROOT);
    }
    this.stampsInUse = base;
    return missing === 0 && isWithin(schema.memberCount, count) ? verdict : FAILS;
  }

  private reserveStamps(count: number): void {
    this.stampsInUse += count;
    if (this.stampsInUse <= this.stamps.length) return;
    const grown = new Float64Array(2 * this.stampsInUse);
    grown.set(this.stamps);
    this.stamps = grown;
  }

  private testItems(schema: Schema, piece: Piece, array: number): number {
    const { index } = piece;
    const { next } = index;
    const { contains } = schema;
    let verdict = PASSES;
    let count = 0;
    let passed = 0;
    let doubted = 0;
    for (let item = array + 1; item < next[array] && verdict !== FAILS; item = next[item]) {
      const own = schema.itemSchema(count++);
      if (own !== undefined && !surelyPasses(own, index, item)) verdict &= this.test(own, piece, item);
      const contained = contains === undefined ? FAILS : this.test(contains.schema, piece, item);
      if (contained === PASSES) passed++;
      else if (contained === DOUBTED) doubted++;
    }
    if (verdict === FAILS || !isWithin(schema.itemCount, count)) return FAILS;
    if (contains !== undefined && !isWithin(contains, countContained(contains, passed, doubted))) return FAILS;
    return schema.uniqueItems && this.repeats.inShort(piece, array, 1).length > 0 ? FAILS : verdict;
  }

  private testInPlace({ all, choices, not, conditions }: Schema, piece: Piece, node: number): number {
    let verdict = PASSES;
    for (let at = 0; at < all.length && verdict !== FAILS; at++) verdict &= this.test(all[at], piece, node);
    for (let at = 0; at < choices.length && verdict !== FAILS; at++)
      verdict &= this.testChoice(choices[at], piece, node);
    for (let at = 0; at < conditions.length && verdict !== FAILS; at++) {
      const { test, ifSo, ifNot } = conditions[at];
      const met = this.test(test, piece, node);
      // With only a wrong `format` against the test, the value may take either way.
      const isSo = met === DOUBTED ? ifNot !== undefined && this.test(ifNot, piece, node) === FAILS : met === PASSES;
      const then = isSo ? ifSo : ifNot;
      if (then) verdict &= this.test(then, piece, node);
    }
    return verdict !== FAILS && not !== undefined && this.test(not, piece, node) === PASSES ? FAILS : verdict;
  }

  private testChoice(choice: Choice, piece: Piece, node: number): number {
    const { branches } = choice;
    const enough = choice.keyword === "anyOf" ? 1 : 2;
    let passed = 0;
    let doubted = 0;
    for (let at = 0; at < branches.length && passed < enough; at++) {
      const verdict = this.test(branches[at], piece, node);
      if (verdict === PASSES) passed++;
      else if (verdict === DOUBTED) doubted++;
    }
    return verdictOfChoice(choice, passed, doubted, piece.index.isContainer(node));
  }

  private testUnevaluated(schema: Schema, rest: Schema, piece: Piece, container: number): number {
    const { index } = piece;
    const asking = appliedFamily(schema);
    let step = asking.next();
    while (!step.done) step = asking.next(this.test(step.value, piece, container));
    const family = step.value;
    const items = index.isArray(container) ? evaluatedItems(family) : undefined;
    let verdict = PASSES;
    for (const [number, entry] of index.children(container).entries()) {
      const isEvaluated = items
        ? number < items.count || items.tests.some((each) => this.test(each, piece, entry) !== FAILS)
        : evaluatesMember(family, index.key(entry));
      if (!isEvaluated) verdict &= this.test(rest, piece, entry);
    }
    return verdict;
  }
}
