/*
 * Where the end of a string is in doubt, every reading of the quotes from there on advances through
 * the text side by side. A reading is judged by what it does to the rest: it drops out when it costs
 * too much more than another, and the search ends when the cheapest has found the text sound again.
 * The number of readings is bounded and the winner settles all that it has read, so time is linear.
 */
import type { Cursor } from "../cursor.ts";
import { CLOSING_QUOTES } from "../punctuation.ts";
import { ScriptFinder } from "../script.ts";
import { stepBetween } from "./between.ts";
import { Candidates } from "./candidates.ts";
import { FAULTS } from "./costs.ts";
import type { Sketch } from "./sketch.ts";

const MAX_READINGS = 24;
/** How much more than the cheapest a reading may cost, since it may be paid back later. */
const MARGIN = 2.6;
/** A reading that is further ahead than this has not paid for the same text. */
const NEAR = 200;
/** This many tokens with no fault end the doubt. */
const QUIET = 12;

export class Search {
  readonly candidates: Candidates;
  private readonly cursor: Cursor;
  private readonly script: ScriptFinder;
  private readings: Sketch[] = [];
  private finished: Sketch | undefined;

  constructor(cursor: Cursor) {
    this.cursor = cursor;
    this.script = new ScriptFinder(cursor);
    this.candidates = new Candidates(cursor, (sketch) => this.add(sketch));
  }

  /** The cheapest reading that goes on from `start`. */
  run(start: Sketch): Sketch {
    this.readings = [start];
    this.finished = undefined;
    for (let next = this.takeFirst(); next; next = this.takeFirst()) {
      const { cost } = next;
      const isCheapest = (other: Sketch): boolean => other.cost > cost;
      const isSound = next.quiet >= QUIET && !next.string;
      if (isSound && this.readings.every(isCheapest) && (!this.finished || isCheapest(this.finished))) return next;
      if (!this.isOutdone(next)) this.step(next);
    }
    return this.finished as unknown as Sketch;
  }

  private takeFirst(): Sketch | undefined {
    const { readings } = this;
    let first = 0;
    for (let at = 1; at < readings.length; at++) if (readings[at].at < readings[first].at) first = at;
    return readings.splice(first, 1)[0];
  }

  /** One that has gone on inside a string has yet to pay for ending it, so it cannot outdo one outside. */
  private isOutdone({ at, cost, string }: Sketch): boolean {
    const bound = cost - MARGIN;
    return this.readings.some((other) => other.cost < bound && other.at < at + NEAR && (string || !other.string));
  }

  private step(sketch: Sketch): void {
    const { cursor, candidates } = this;
    if (!sketch.string) sketch.quiet++;
    if (sketch.string) candidates.goOn(sketch);
    else if (CLOSING_QUOTES.has(cursor.text[sketch.at]) && !cursor.sees(/```/y, sketch.at)) this.stepAtQuote(sketch);
    else {
      if (!/[,:\]}]/.test(cursor.text[sketch.at]) && !sketch.hasEnded) candidates.openUnquoted(sketch);
      const skipping = /[[\]{},]/.test(cursor.text[sketch.at]) ? sketch.fork() : undefined;
      stepBetween(cursor, this.script, sketch);
      // A bracket or comma that does not fit may have been typed by accident.
      if (skipping && sketch.quiet === 0) this.add(Object.assign(skipping.pay(FAULTS.junk), { at: sketch.at }));
      this.add(sketch);
    }
  }

  private stepAtQuote(sketch: Sketch): void {
    const end = this.cursor.endOfTripleQuotes(sketch.at);
    if (end < 0) this.candidates.open(sketch);
    else {
      sketch.at = end;
      this.add(sketch.takeScalar());
    }
  }

  private add(sketch: Sketch): void {
    const { readings, cursor } = this;
    if (!sketch.string) {
      sketch.at = cursor.endOf(/\s*/y, sketch.at);
      if (sketch.at === cursor.text.length) {
        sketch.pay(FAULTS.cutOff, Number(sketch.nest !== undefined));
        if (!this.finished || sketch.cost < this.finished.cost) this.finished = sketch;
        return;
      }
    }
    let rival = readings.findIndex((other) => other.isLike(sketch));
    if (rival < 0 && readings.length === MAX_READINGS)
      rival = readings.reduce((dearest, { cost }, at) => (cost > readings[dearest].cost ? at : dearest), 0);
    if (rival < 0) readings.push(sketch);
    else if (sketch.cost < readings[rival].cost) readings[rival] = sketch;
  }
}
