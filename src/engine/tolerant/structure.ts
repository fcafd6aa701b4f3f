/*
 * Chooses the mends of the punctuation. Where a token does not fit, each single edit to the last
 * few tokens is tried, the reading goes on a little, and the cheapest wins. Both distances are
 * constant, so the time is linear however many faults there are.
 */
import { LIMITS } from "../limits.ts";
import { CLOSE_ARRAY, CLOSE_OBJECT, COLON, COMMA, isCloser, isOpener, OPEN_ARRAY, OPEN_OBJECT } from "../text/codes.ts";
import type { Cursor } from "./cursor.ts";
import { COSTS, type Context, type Findings, type Mend, Reading } from "./grammar.ts";
import { type Frame, Layout } from "./layout.ts";
import { STRING, type Tokens, WORD } from "./tokens.ts";

const LOOK_BACK = 3;
const LOOK_AHEAD = 14;
/** Brackets that the search may put in at one place. */
const MAX_INSERTS = 16;
/** When this many like faults in a row had no better mend than the plain one, the next will not either. */
const MAX_REPEATS = 1000;
const PUNCTUATION = [COMMA, COLON, CLOSE_ARRAY, CLOSE_OBJECT, OPEN_ARRAY, OPEN_OBJECT];
/** Costs are sums of fractions, and a tie goes to the earlier candidate. */
const MARGIN = 0.001;

/** The state of the grammar after `token`, which ends a value. */
export interface ValueEnd {
  token: number;
  frame: Frame | undefined;
  documents: number;
}

export interface Structure extends Findings {
  /** Only for a window that the text goes on after. */
  valueEnds: ValueEnd[];
  /** Of all the mends, and of the odd layout that they leave. */
  cost: number;
  /** The reading at the end of the text, which tells what is still open. */
  end: Reading;
  /** The bracket that goes past the limit of nesting. */
  tooDeep?: number;
}

function contextOf(cursor: Cursor): Context {
  const { text, tokens, isTrusting } = cursor;
  return {
    text,
    tokens,
    layout: undefined,
    isPython: !isTrusting && cursor.author.isPython,
    from: cursor.part?.from ?? 0,
  };
}

export function readStructure(cursor: Cursor): Structure {
  const { tokens, isTrusting } = cursor;
  const context = contextOf(cursor);
  const reading = new Reading(context);
  for (let token = 0; token < tokens.length; token++) {
    const kind = tokens.kind(token);
    const change = isOpener(kind) ? 1 : isCloser(kind) ? -1 : 0;
    if (kind === OPEN_ARRAY || kind === CLOSE_ARRAY) reading.surplusSquare += change;
    else reading.surplusCurly += change;
  }
  // Paired brackets mean what they say, however they are indented. So do those of a cut-off text.
  const isCutOff = reading.surplusSquare >= 0 && reading.surplusCurly >= 0 && !isCloser(tokens.kind(tokens.length - 1));
  if (reading.debt > 0 && !isCutOff && !isTrusting) context.layout = new Layout(tokens, cursor.part?.from);
  return new Search(context, reading).run(isTrusting);
}

/** Opening less closing brackets, square and curly. A lost closer is the commonest slip, and so comes first. */
const SURPLUSES = [
  [0, 1],
  [1, 0],
  [0, -1],
  [-1, 0],
  [1, -1],
  [-1, 1],
  [0, 2],
  [2, 0],
  [0, -2],
  [-2, 0],
];

function mayBeOfBracket({ action, kind, guess }: Mend): boolean {
  const lacksPart = action === "add-key" || action === "add-value" || action === "add-colon-value";
  return action !== "retype" && (guess === true || lacksPart || isOpener(kind) || isCloser(kind));
}

/**
 * For a window that the text goes on after. Its brackets cannot be counted, so each small surplus
 * is tried, and the one that leaves the least to mend wins.
 */
export function readOpenStructure(cursor: Cursor): Structure {
  const read = ([surplusSquare, surplusCurly]: number[], layout?: Layout): Structure => {
    const context = { ...contextOf(cursor), layout };
    const reading = Object.assign(new Reading(context), { surplusSquare, surplusCurly });
    return new Search(context, reading, true).run(cursor.isTrusting);
  };
  const paired = read([0, 0]);
  const isUnpaired = cursor.part?.isUnpaired;
  if (cursor.isTrusting || !(isUnpaired || paired.mends.some(mayBeOfBracket))) return paired;
  const layout = new Layout(cursor.tokens, cursor.part?.from);
  const faultsOf = ({ mends, end }: Structure): number => mends.length + end.debt;
  return [...(isUnpaired ? [] : [paired]), ...SURPLUSES.map((surplus) => read(surplus, layout))].reduce(
    (best, other) => ((faultsOf(other) - faultsOf(best) || other.cost + MARGIN - best.cost) < 0 ? other : best),
  );
}

class Search {
  private readonly tokens: Tokens;
  private readonly reading: Reading;
  private readonly trial: Reading;
  /** The reading before each of the last tokens. */
  private readonly history: Reading[];
  private readonly findings: Findings;
  private readonly from: number;
  private readonly notesValues: boolean;
  private readonly valueEnds: ValueEnd[] = [];

  constructor(context: Context, reading: Reading, notesValues = false) {
    this.notesValues = notesValues;
    this.from = context.from;
    this.tokens = context.tokens;
    this.reading = reading;
    this.trial = new Reading(context);
    this.history = Array.from({ length: LOOK_BACK + 1 }, () => new Reading(context));
    this.findings = { mends: [], isKey: new Uint8Array(context.tokens.length) };
    reading.findings = this.findings;
  }

  run(isTrusting: boolean): Structure {
    const { reading, findings, tokens, valueEnds } = this;
    const { mends } = findings;
    /** Tokens before this one are settled. */
    let floor = 0;
    let [inserts, cost] = [0, 0];
    let [repeats, lastFault] = [0, ""];
    for (let token = 0; token < tokens.length; ) {
      reading.cost = 0;
      const before = this.before(token).copy(reading);
      const mendCount = mends.length;
      reading.step(token);
      if ((reading.frame?.depth ?? 0) > LIMITS.depth)
        return { ...findings, valueEnds, cost, end: reading, tooDeep: token };

      const hasFault = mends.length > mendCount;
      const isNextRecord = before.expects === "end" && before.documents > 0 && isOpener(tokens.kind(token));
      const isSuspect = reading.cost > 0 && ((hasFault && !isNextRecord) || before.debt > 0);
      const fault = hasFault ? `${mends[mendCount].action} ${mends[mendCount].kind}` : "";
      if (isSuspect) [repeats, lastFault] = [fault === lastFault ? repeats + 1 : 0, fault];
      const better =
        isSuspect &&
        (repeats < MAX_REPEATS || !hasFault) &&
        !isTrusting &&
        inserts < MAX_INSERTS &&
        this.findBetter(Math.max(floor, token - LOOK_BACK), token, hasFault);
      if (better) {
        mends.length = mendCount;
        repeats = 0;
        token = floor = reading.copy(this.before(better.token)).apply({ ...better, guess: true });
        inserts = better.action === "insert" ? inserts + 1 : 0;
        while ((valueEnds.at(-1)?.token ?? -1) >= better.token) valueEnds.pop();
      } else {
        if (this.notesValues) this.noteValue(token);
        if (++token > floor + LOOK_BACK) inserts = 0;
        if (hasFault) floor = token;
      }
      cost += reading.cost;
    }
    return { ...findings, valueEnds, cost, end: reading };
  }

  private noteValue(token: number): void {
    const { expects, frame, documents } = this.reading;
    const kind = this.tokens.kind(token);
    if ((expects === "comma" || expects === "end") && (kind === STRING || kind === WORD || isCloser(kind)))
      this.valueEnds.push({ token, frame, documents });
  }

  private before(token: number): Reading {
    return this.history[token % this.history.length];
  }

  /** A mend at one of the tokens `first` to `last` that beats the plain way on. */
  private findBetter(first: number, last: number, hasFault: boolean): Mend | undefined {
    const horizon = Math.min(last + LOOK_AHEAD, this.tokens.length);
    // What was paid since each token, such as for odd indentation, is what a mend there could save.
    const paid: number[] = [];
    this.trial.copy(this.before(first)).cost = 0;
    for (let token = first; token <= last; token++) {
      paid.push(this.trial.cost);
      this.trial.step(token);
    }
    let reach = last;
    const { faults } = this.trial;
    while (reach + 1 < horizon && this.trial.faults === faults) this.trial.step(++reach);
    const meetsFault = this.trial.faults > faults;
    // Odd layout just before a real fault is better judged from there.
    if (!hasFault && meetsFault && reach - last < LOOK_BACK) return undefined;
    // A mend must get as far as the plain way does, or it only hides a later fault.
    const sound = hasFault && meetsFault ? reach - 1 : reach;
    let least = this.finish(reach + 1, horizon, Number.POSITIVE_INFINITY, -1);
    if (least <= COSTS.junk) return undefined;

    let best: Mend | undefined;
    for (let token = last; token >= first; token--) {
      for (const mend of this.candidates(token)) {
        this.trial.copy(this.before(token)).cost = paid[token - first];
        const cost = this.finish(this.trial.apply(mend), horizon, least, sound);
        if (cost < least - MARGIN) [least, best] = [cost, mend];
      }
    }
    return best;
  }

  /** The trial's cost at `horizon`, counting the brackets that it leaves unpaired. Tokens up to `sound` must fit. */
  private finish(from: number, horizon: number, bound: number, sound: number): number {
    const { trial } = this;
    const { faults } = trial;
    for (let token = from; token < horizon && trial.cost + trial.debt < bound; token++) {
      trial.step(token);
      if (token <= sound && trial.faults > faults) return Number.POSITIVE_INFINITY;
    }
    const isUnfinished = horizon === this.tokens.length && trial.expects !== "comma" && trial.expects !== "end";
    return trial.cost + trial.debt + (isUnfinished ? COSTS.junk : 0);
  }

  /** Only punctuation is ever added or taken away: no value is lost. */
  private candidates(token: number): Mend[] {
    const reading = this.before(token);
    const old = this.tokens.kind(token);
    const fitting = PUNCTUATION.filter((kind) => reading.accepts(kind));
    const mends: Mend[] = [];
    if (old !== STRING && old !== WORD) {
      mends.push({ action: "delete", token, kind: old });
      for (const kind of fitting) {
        if (kind === old) continue;
        mends.push({ action: "replace", token, kind });
        if (isOpener(old) && isOpener(kind)) mends.push({ action: "retype", token, kind });
      }
    }
    for (const kind of fitting) mends.push({ action: "insert", token, kind });
    return this.tokens.from(token) < this.from ? mends.filter(({ action }) => action === "retype") : mends;
  }
}
