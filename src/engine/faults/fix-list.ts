import type { Edit, Fix, Mended } from "../problem.ts";
import { offsetMover } from "../text/edits.ts";
import { type Place, placeAfter, placeFinder } from "../text/position.ts";
import { CUT_CHARACTER, describeDone, removedBy, SHOWN_CHARACTERS } from "../tolerant/done.ts";
import type { Mark } from "./rest.ts";
import { inTextOrder, problemMaker } from "./tally.ts";
import type { Finding, Window } from "./window.ts";

/** Dense faults repeat their messages, and a list with no limit would hold millions of copies. */
const SHARED_MESSAGES = 10_000;

/** A window as Repair has changed it. */
export interface MendedWindow {
  edits: Edit[];
  text: string;
  /** Where it starts in the repaired text. */
  place: Place;
}

function isDoubtful({ guess, removes }: Pick<Finding, "guess" | "removes">): boolean {
  return guess === true || removes === true;
}

/** The fixes of a walk, in the order of the text. Past the limit, the guesses and removals are the last to be left out. */
export class FixList {
  private readonly fixes: Mended[] = [];
  private readonly places: Place[] = [];
  private readonly limit: number;
  private readonly bomUnits: number;
  private readonly messages = new Map<string, string>();
  /** Where the end of the last window has gone, which is before the brackets that close it. */
  private endPlace: Place | undefined;
  private sure = 0;
  private doubtful = 0;
  /** Fixes whose later edits are still to come, the innermost last. */
  private readonly unfinished: Mended[] = [];

  constructor(limit: number, bomUnits: number) {
    this.limit = limit;
    this.bomUnits = bomUnits;
  }

  hasRoom(forDoubtful: boolean): boolean {
    return this.doubtful + (forDoubtful ? 0 : this.sure) < this.limit;
  }

  add(window: Window, mark: Mark, mended: MendedWindow): void {
    const toFix = problemMaker(window, mark, this.bomUnits);
    for (const sequel of inTextOrder(window.sequels)) if (sequel.edits.length > 0) this.goOn(toFix(sequel) as Fix);
    const [move, placeOf] = [offsetMover(mended.edits), placeFinder(mended.text)];
    for (const error of inTextOrder(window.errors)) {
      if (!this.hasRoom(isDoubtful(error))) continue;
      const fix = toFix(error) as Mended;
      fix.message = this.share(describeDone(window.text, error));
      if (error.removes) fix.removed = removedBy(window.text, error, SHOWN_CHARACTERS);
      if (error.isPartial) this.unfinished.push(fix);
      if (window.opensArray && error.isPartial && error.code === "multiple-documents")
        fix.edits.unshift({ from: this.bomUnits, to: this.bomUnits, insert: "[" });
      this.push(fix, placeAfter(mended.place, placeOf(Math.min(move(error.from), mended.text.length))));
    }
    if (!window.next)
      this.endPlace = placeAfter(mended.place, placeOf(Math.min(move(window.text.length), mended.text.length)));
  }

  /** `end` is that of the whole characters, and `place` that of the repaired text. */
  addCutCharacter({ line, column, unitOffset }: Mark, place: Place): void {
    if (!this.hasRoom(true)) return;
    const range = { from: unitOffset, to: unitOffset };
    const problem = { code: "encoding", severity: "error", message: CUT_CHARACTER, line, column, ...range } as const;
    this.push(
      { ...problem, edits: [{ ...range, insert: "" }], guess: false, removes: true, removed: "" },
      this.endPlace ?? place,
    );
  }

  private push(fix: Mended, place: Place): void {
    if (isDoubtful(fix)) this.doubtful++;
    else this.sure++;
    this.fixes.push(fix);
    this.places.push(place);
  }

  /** The repaired text has got a bracket before its first character. */
  shiftFirstLine(): void {
    for (const place of this.places) if (place.line === 1) place.column++;
  }

  finish(): { fixes: Mended[]; places: Place[] } {
    const { fixes, places } = this;
    if (fixes.length <= this.limit) return { fixes, places };
    let room = this.limit - this.doubtful;
    const isKept = fixes.map((fix) => (isDoubtful(fix) ? true : room-- > 0));
    return { fixes: fixes.filter((_, at) => isKept[at]), places: places.filter((_, at) => isKept[at]) };
  }

  /** A list with a limit is for showing, so it does without the edits that a later window makes. */
  private goOn({ code, edits }: Fix): void {
    const at = this.unfinished.findLastIndex((fix) => fix.code === code);
    if (at < 0 || Number.isFinite(this.limit)) return;
    for (const edit of edits) this.unfinished[at].edits.push(edit);
    if (code !== "multiple-documents") this.unfinished.splice(at, 1);
  }

  private share(message: string): string {
    const known = this.messages.get(message);
    if (known) return known;
    if (this.messages.size === SHARED_MESSAGES) this.messages.clear();
    this.messages.set(message, message);
    return message;
  }
}
