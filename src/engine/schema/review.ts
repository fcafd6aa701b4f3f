/*
 * Applies a schema to a value of any size and depth, and tells each fault. It asks the `Judge` first at every step,
 * so it goes only into long containers, very deep ones, and those that have something to tell.
 */
import type { Located, Piece } from "../pieces/piece.ts";
import type { Pieces } from "../pieces/pieces.ts";
import { Workspace } from "../pieces/workspace.ts";
import type { HiddenValues } from "../redaction/hidden-values.ts";
import { ROOT } from "../spans/span-index.ts";
import type { Task } from "../trampoline.ts";
import { Alternatives, ambiguous, inNoFormat } from "./alternatives.ts";
import { hasType } from "./assertions.ts";
import { appliedFamily, evaluatedItems, evaluatesMember } from "./family.ts";
import * as faults from "./faults.ts";
import { countContained, Judge, keyAsValue, verdictOfChoice } from "./judge.ts";
import { ARRAY, OBJECT } from "./kinds.ts";
import { Repeats } from "./repeats.ts";
import { type Choice, DOUBTED, FAILS, isWithin, PASSES, type Schema } from "./schema.ts";
import { type Fault, LISTED_APART, Violations, type Visit } from "./violations.ts";

/** A document with comments is one piece however large, and the judge cannot pause. */
const JUDGED_NODES = 500_000;
const ENTRIES_PER_PAUSE = 2000;
/** Beside a remembered verdict: its faults have been told. */
const TOLD = 4;

/** Only tests set these. */
export interface Tuning {
  judgedDepth?: number;
  itemsPerPass?: number;
}

/** What a pass does with one entry. It gives a task only if the verdict is not known at once. */
type TakeEntry = (piece: Piece, node: number, number: number) => number | Task<number>;

export class Review {
  readonly violations: Violations;
  private readonly pieces: Pieces;
  private readonly repeats: Repeats;
  private readonly judge: Judge;
  private readonly alternatives: Alternatives;
  private readonly space = new Workspace();
  /** By the long container, or else by the piece. Only schemas that several others lead to are remembered. */
  private readonly memory = new WeakMap<object, Map<number, number>>();

  constructor(pieces: Pieces, hidden: HiddenValues | undefined, { judgedDepth, itemsPerPass }: Tuning = {}) {
    this.violations = new Violations(hidden);
    this.pieces = pieces;
    this.repeats = new Repeats(pieces, itemsPerPass);
    this.judge = new Judge(pieces, this.repeats, judgedDepth);
    this.alternatives = new Alternatives(pieces, (schema, { piece, node }) => {
      const verdict = this.ask(schema, piece, node);
      return verdict === undefined ? undefined : verdict !== FAILS;
    });
  }

  /** With JSON Lines, the schema is for each record. */
  run(schema: Schema): Task<number> {
    const root = { piece: this.pieces.top, node: ROOT, parent: undefined, step: "", entry: schema };
    if (!this.pieces.survey.records) return this.check(schema, root, true);
    return this.pass(root, true, (piece, node, number) => this.enter(schema, root, piece, node, number, true));
  }

  private ask(schema: Schema, piece: Piece, node: number): number | undefined {
    const isJudged = node !== piece.stub && piece.index.next[node] - node < JUDGED_NODES;
    if (isJudged) return this.judge.verdict(schema, piece, node);
    const kind = faults.kindAt({ piece, node });
    return schema.sure & kind ? PASSES : schema.possible & kind ? undefined : FAILS;
  }

  /** Without `tells`, only the verdict is wanted. */
  private *check(schema: Schema, at: Visit, tells: boolean): Task<number> {
    const verdict = this.ask(schema, at.piece, at.node);
    return verdict === PASSES || (verdict !== undefined && !tells)
      ? verdict
      : ((yield this.apply(schema, at, tells)) as number);
  }

  /** `check` for an entry of `parent`, with no object made for one that passes. `owner` has `schema` for it. */
  private enter(
    schema: Schema,
    parent: Visit,
    piece: Piece,
    node: number,
    number: number,
    tells: boolean,
    owner?: Schema,
  ): number | Task<number> {
    const verdict = this.ask(schema, piece, node);
    if (verdict === PASSES || (verdict !== undefined && !tells)) return verdict;
    const step = piece.index.keyTo[node] > 0 ? piece.index.key(node) : number;
    const at = { piece, node, parent, step, entry: schema };
    return schema.kinds === 0
      ? this.tell(tells, faults.forbidden(this.pieces, schema, owner, at))
      : this.apply(schema, at, tells);
  }

  private tell(tells: boolean, fault: Fault): number {
    if (tells) this.violations.add(fault);
    return fault.isWarning ? DOUBTED : FAILS;
  }

  /** Goes through the entries of a container. Without `tells`, it stops at the first that fails. */
  private *pass({ piece: holder, node: container }: Located, tells: boolean, take: TakeEntry): Task<number> {
    const long = container === holder.stub ? holder.long : undefined;
    const first = long ? ROOT : container;
    let [verdict, number] = [PASSES, 0];
    for (const piece of long ? this.pieces.within(long, this.space) : [holder]) {
      const { next } = piece.index;
      for (let node = first + 1; node < next[first]; node = next[node]) {
        const own = take(piece, node, number++);
        verdict &= typeof own === "number" ? own : ((yield own) as number);
        if (verdict === FAILS && !tells) return FAILS;
        if (number % ENTRIES_PER_PAUSE === 0) yield;
      }
      if (long) yield;
    }
    return verdict;
  }

  private *apply({ same: schema }: Schema, at: Visit, tells: boolean): Task<number> {
    const { piece, node } = at;
    if (schema.uses < 2) return yield* this.applyKeywords(schema, at, tells);
    const long = node === piece.stub ? piece.long : undefined;
    const memory = this.memory.get(long ?? piece) ?? new Map<number, number>();
    const key = long ? schema.id : schema.id * piece.index.size + node;
    const known = memory.get(key);
    if (known !== undefined && (!tells || known & TOLD || known === PASSES)) return known & PASSES;
    this.memory.set(long ?? piece, memory);
    const verdict = yield* this.applyKeywords(schema, at, tells);
    if (memory.size > JUDGED_NODES) memory.clear();
    memory.set(key, tells ? verdict | TOLD : verdict);
    return verdict;
  }

  private *applyKeywords(schema: Schema, at: Visit, tells: boolean): Task<number> {
    const { piece, node } = at;
    const kind = faults.kindAt(at);
    if (schema.kinds === 0) return this.tell(tells, faults.forbidden(this.pieces, schema, undefined, at));
    // Whatever else it fails follows from this.
    if (!hasType(schema, piece.index, node)) return this.tell(tells, faults.wrongType(schema, at));
    const unlisted = schema.literals.find((literals) => !literals.has(this.pieces, piece, node));
    if (unlisted)
      return this.tell(
        tells,
        faults.notListed(schema, unlisted.keyword, () => unlisted.values, at),
      );

    let verdict = PASSES;
    for (const assertion of schema.assertions)
      if (assertion.kinds === kind && !assertion.holds(piece.index, node))
        verdict &= this.tell(tells, faults.unmet(schema, assertion, at));
    const goesOn = (): boolean => tells || verdict !== FAILS;
    const enters = schema.enters & kind;
    if (enters === OBJECT) verdict &= yield* this.applyToMembers(schema, at, tells);
    if (enters === ARRAY) verdict &= yield* this.applyToItems(schema, at, tells);
    if (enters === ARRAY && schema.uniqueItems && goesOn()) verdict &= yield* this.findRepeats(schema, at, tells);
    if (schema.isCompound && goesOn()) verdict &= yield* this.applyInPlace(schema, at, tells);
    const rest =
      enters === OBJECT ? schema.unevaluatedProperties : enters === ARRAY ? schema.unevaluatedItems : undefined;
    if (rest && goesOn()) verdict &= yield* this.applyToRest(schema, rest, at, tells);
    return verdict;
  }

  private *applyToMembers(schema: Schema, at: Visit, tells: boolean): Task<number> {
    const { keys, propertyNames, memberCount } = schema;
    const isSimple = !propertyNames && schema.patterns.length === 0;
    const missing = new Set(schema.required);
    let count = 0;
    let verdict = yield* this.pass(at, tells, (piece, node, number) => {
      const key = keys?.find(piece.index, node, undefined);
      count++;
      if (key) missing.delete(key);
      if (!isSimple) return this.applyToMember(schema, at, { piece, node }, tells);
      const own = key?.schema ?? schema.additionalProperties;
      return own ? this.enter(own, at, piece, node, number, tells, schema) : PASSES;
    });
    for (const { name } of missing) verdict &= this.tell(tells, faults.missingKey(this.pieces, schema, name, at));
    if (!isWithin(memberCount, count))
      verdict &= this.tell(tells, faults.miscounted(schema, "key", memberCount, count, at));
    return verdict;
  }

  private *applyToMember(schema: Schema, parent: Visit, { piece, node }: Located, tells: boolean): Task<number> {
    const { propertyNames: entry } = schema;
    const step = piece.index.key(node);
    let verdict = PASSES;
    if (entry)
      verdict = yield* this.check(
        entry,
        { piece: keyAsValue(piece, node), node: ROOT, parent, step, entry, keyOf: { piece, node } },
        tells,
      );
    for (const each of schema.memberSchemas(step))
      verdict &= yield* settled(this.enter(each, parent, piece, node, 0, tells, schema));
    return verdict;
  }

  private *applyToItems(schema: Schema, at: Visit, tells: boolean): Task<number> {
    const { contains, itemCount } = schema;
    let count = 0;
    let verdict = yield* this.pass(at, tells, (piece, node, number) => {
      const own = schema.itemSchema(count++);
      return own ? this.enter(own, at, piece, node, number, tells, schema) : PASSES;
    });
    if (!isWithin(itemCount, count))
      verdict &= this.tell(tells, faults.miscounted(schema, "item", itemCount, count, at));
    if (!contains || (verdict === FAILS && !tells)) return verdict;

    let [passed, doubted] = [0, 0];
    // It stops as soon as the count can change nothing.
    const tally = (own: number): number => {
      if (own === PASSES) passed++;
      else if (own === DOUBTED) doubted++;
      return passed >= contains.least && contains.most >= count ? FAILS : PASSES;
    };
    yield* this.pass(at, false, (piece, node, number) => {
      const own = this.enter(contains.schema, at, piece, node, number, false);
      return typeof own === "number" ? tally(own) : mapped(own, tally);
    });
    const contained = countContained(contains, passed, doubted);
    return isWithin(contains, contained)
      ? verdict
      : this.tell(tells, faults.miscontained(schema, contains, contained, at));
  }

  private *findRepeats(schema: Schema, parent: Visit, tells: boolean): Task<number> {
    const found = yield* this.repeats.find(parent, tells ? LISTED_APART + 1 : 1);
    for (const [rank, repeat] of found.slice(0, tells ? LISTED_APART : 0).entries()) {
      const at = { ...this.repeats.itemOf(parent, repeat.number), parent, step: repeat.number, entry: parent.entry };
      this.violations.add(
        faults.repeated(schema, repeat, rank === LISTED_APART - 1 && found.length > LISTED_APART, at),
      );
    }
    return found.length > 0 ? FAILS : PASSES;
  }

  private *applyInPlace(schema: Schema, at: Visit, tells: boolean): Task<number> {
    const { all, choices, not, conditions } = schema;
    let verdict = PASSES;
    for (const each of all) if (tells || verdict !== FAILS) verdict &= yield* this.check(each, at, tells);
    for (const choice of choices)
      if (tells || verdict !== FAILS) verdict &= yield* this.choose(schema, choice, at, tells);
    if (verdict === FAILS && !tells) return FAILS;
    for (const { test, ifSo, ifNot } of conditions) {
      const met = yield* this.check(test, at, false);
      const isSo = met === DOUBTED ? ifNot && (yield* this.check(ifNot, at, false)) === FAILS : met === PASSES;
      const then = isSo ? ifSo : ifNot;
      if (then) verdict &= yield* this.check(then, at, tells);
    }
    if (not && (yield* this.check(not, at, false)) === PASSES)
      verdict &= this.tell(tells, faults.ruledOut(schema, not, at));
    return verdict;
  }

  private *choose(schema: Schema, choice: Choice, at: Visit, tells: boolean): Task<number> {
    const { keyword, branches } = choice;
    const verdicts: number[] = [];
    for (const branch of branches) {
      verdicts.push(yield* this.check(branch, at, false));
      if (keyword === "anyOf" && verdicts.at(-1) === PASSES) return PASSES;
    }
    const [passed, doubted] = [PASSES, DOUBTED].map((wanted) => verdicts.filter((each) => each === wanted).length);
    const verdict = verdictOfChoice(choice, passed, doubted, at.piece.index.isContainer(at.node));
    if (!tells || verdict === PASSES) return verdict;
    const doubts = branches.filter((_, number) => verdicts[number] === DOUBTED);
    if (verdict === DOUBTED && (doubted === 1 || at.piece.index.isContainer(at.node)))
      return yield* this.check(doubts[0], at, true);
    if (verdict === DOUBTED) return this.tell(true, inNoFormat(schema, doubts, at));
    if (passed + doubted > 1) return this.tell(true, ambiguous(schema, choice, verdicts, at));
    const meant = this.alternatives.explain(schema, choice, at);
    if (Array.isArray(meant)) for (const fault of meant) this.violations.add(fault);
    // A branch that was taken out of a nested `oneOf` may pass, and something must be told.
    else if ((yield* this.check(meant, at, true)) !== FAILS)
      for (const branch of branches) yield* this.check(branch, at, true);
    return FAILS;
  }

  private *applyToRest(schema: Schema, rest: Schema, at: Visit, tells: boolean): Task<number> {
    const asking = appliedFamily(schema);
    let step = asking.next();
    while (!step.done) step = asking.next(yield* this.check(step.value, at, false));
    const family = step.value;
    if (faults.kindAt(at) === OBJECT)
      return yield* this.pass(at, tells, (piece, node, number) =>
        evaluatesMember(family, piece.index.key(node))
          ? PASSES
          : this.enter(rest, at, piece, node, number, tells, schema),
      );
    const { count, tests } = evaluatedItems(family);
    if (count === Number.POSITIVE_INFINITY) return PASSES;
    return yield* this.pass(at, tells, (piece, node, number) =>
      number < count
        ? PASSES
        : this.applyUnlessContained(
            tests,
            (each, isTest) => this.enter(each, at, piece, node, number, tells && !isTest),
            rest,
          ),
    );
  }

  private *applyUnlessContained(
    tests: Schema[],
    enter: (schema: Schema, isTest: boolean) => number | Task<number>,
    rest: Schema,
  ): Task<number> {
    for (const test of tests) if ((yield* settled(enter(test, true))) !== FAILS) return PASSES;
    return yield* settled(enter(rest, false));
  }
}

function* settled(verdict: number | Task<number>): Task<number> {
  return typeof verdict === "number" ? verdict : ((yield verdict) as number);
}

function* mapped(task: Task<number>, map: (verdict: number) => number): Task<number> {
  return map((yield task) as number);
}
