/* A rough grammar of what lies between strings. It only prices a reading; structure.ts mends the one that wins. */
import { COLON, COMMA, isCloser, isOpener, OPEN_OBJECT, TO_CLOSER } from "../../text/codes.ts";
import type { StringBounds } from "../tokens.ts";
import { FAULTS, type Fault } from "./costs.ts";

export interface Nest {
  opener: number;
  depth: number;
  /** The text has a key, but no brace. */
  isAssumed: boolean;
  parent: Nest | undefined;
}

/** What a reading made of the quote, or the bare text, at `at`. With no bounds, the quote is a stray. */
export interface Choice {
  at: number;
  bounds: StringBounds | undefined;
  earlier: Choice | undefined;
}

/** A string that a reading has not closed yet. */
export interface OpenString {
  /** Its opening quote. */
  from: number;
  /** Where its text goes on after the last quote or line break. */
  partFrom: number;
  quotes: string;
  /** The brackets that its text has open. */
  depth: number;
  unpairedClosers: number;
  hasOpenQuotation: boolean;
  /** The reading has gone past a quote, a line break, or a quote that looked like an end. */
  hasQuote: boolean;
  hasBreak: boolean;
  hasPassedEnd: boolean;
}

export type Expectation = "entry" | "next" | "colon" | "value" | "comma";

const HABIT_WORTH = 0.85;

/** One reading of the text up to `at`. */
export class Sketch {
  at = 0;
  cost = 0;
  habits = 0;
  /** Tokens since the last fault that was not a habit. */
  quiet = 0;
  /** `entry` follows an opening bracket, and `next` a comma. */
  expects: Expectation = "entry";
  nest: Nest | undefined = undefined;
  string: OpenString | undefined = undefined;
  choices: Choice | undefined = undefined;

  fork(): Sketch {
    const other = new Sketch();
    other.at = this.at;
    other.cost = this.cost;
    other.habits = this.habits;
    other.quiet = this.quiet;
    other.expects = this.expects;
    other.nest = this.nest;
    other.string = this.string;
    other.choices = this.choices;
    return other;
  }

  pay({ first, again, habit }: Fault, times = 1): this {
    if (times <= 0) return this;
    const cost = (this.habits & habit ? again : first) + (times - 1) * again;
    this.habits |= habit;
    this.cost += cost;
    if (cost > FAULTS.missingComma.again) this.quiet = 0;
    return this;
  }

  /** Whether the two would go on alike, so that only the cheaper need. */
  isLike(other: Sketch): boolean {
    const [own, theirs] = [this.string, other.string];
    if (this.at !== other.at || this.expects !== other.expects || !own !== !theirs) return false;
    if (this.nest?.depth !== other.nest?.depth || this.nest?.opener !== other.nest?.opener) return false;
    // A habit that is paid for may be paid back.
    if (this.habits !== other.habits && Math.abs(this.cost - other.cost) < HABIT_WORTH) return false;
    if (!own || !theirs) return true;
    const isAlike = own.hasOpenQuotation === theirs.hasOpenQuotation && own.hasQuote === theirs.hasQuote;
    return isAlike && own.quotes === theirs.quotes && own.depth === theirs.depth;
  }

  get expectsKey(): boolean {
    return this.nest?.opener === OPEN_OBJECT && this.expects !== "value" && this.expects !== "colon";
  }

  get hasEnded(): boolean {
    return !this.nest && this.expects === "comma";
  }

  takeScalar(): this {
    // Documents that follow one another are containers, so after a comma this is a member, and the brace came too soon.
    if (!this.nest && this.expects === "next") this.pay(FAULTS.bracket).open(OPEN_OBJECT, true);
    else if (this.hasEnded) this.pay(FAULTS.junk);
    const isKey = this.expectsKey;
    this.separate();
    this.expects = isKey ? "colon" : "comma";
    return this;
  }

  takePunctuation(kind: number): void {
    if (isOpener(kind)) this.takeOpener(kind);
    else if (kind === COLON) this.takeColon();
    else {
      if (this.expects === "colon" || this.expects === "value") this.pay(FAULTS.missingValue);
      else if (this.expects !== "comma" && kind === COMMA) this.pay(FAULTS.junk);
      else if (this.expects === "next") this.pay(FAULTS.trailingComma);
      if (isCloser(kind)) this.takeCloser(kind);
      else this.expects = "next";
    }
  }

  open(opener: number, isAssumed = false): void {
    this.nest = { opener, isAssumed, depth: (this.nest?.depth ?? 0) + 1, parent: this.nest };
  }

  private separate(): void {
    if (this.expects === "comma") this.pay(this.nest ? FAULTS.missingComma : FAULTS.nextDocument);
    else if (this.expects === "colon") this.pay(FAULTS.missingColon);
  }

  private takeOpener(kind: number): void {
    // Where a key belongs, the object has lost its closer.
    if (this.expectsKey) {
      this.pay(FAULTS.bracket);
      if (this.nest?.parent?.opener !== OPEN_OBJECT) this.nest = this.nest?.parent;
    } else this.separate();
    this.open(kind);
    this.expects = "entry";
  }

  private takeColon(): void {
    const isInObject = this.nest?.opener === OPEN_OBJECT;
    if (this.expects !== "colon") this.pay(this.expects === "comma" && !isInObject ? FAULTS.keyInArray : FAULTS.junk);
    if (this.expects === "comma" && !isInObject) this.open(OPEN_OBJECT, true);
    if (this.expects === "colon" || this.expects === "comma") this.expects = "value";
  }

  private takeCloser(kind: number): void {
    const nest = this.nest?.isAssumed && this.nest.opener !== kind - TO_CLOSER ? this.nest.parent : this.nest;
    this.expects = "comma";
    if (nest?.opener === kind - TO_CLOSER) this.nest = nest.parent;
    else {
      this.pay(FAULTS.bracket);
      if (nest?.parent) this.nest = nest.parent;
    }
  }
}
