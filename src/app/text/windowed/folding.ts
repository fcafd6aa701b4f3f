/* The folds of a windowed view. The worker finds where one ends, which may be a gigabyte away. */
import { findUnclosed, opensBlock } from "../../../engine/text/brackets.ts";
import type { Place } from "../../../engine/text/position.ts";
import { encodeText } from "../../../engine/text/utf8.ts";
import type { Fold } from "../../../engine/view/folds.ts";
import type { Row } from "../../../engine/view/rows.ts";
import type { Pane } from "../../../worker/protocol.ts";
import type { OpenDocument } from "../../document/document.ts";
import type { Notation } from "../colouring.ts";

export type PlacedFold = Fold & { start: Place; end: Place };

export function comparePlaces(a: Place, b: Place): number {
  return a.line - b.line || a.column - b.column;
}

/** Where in a row the container that it leaves open starts: at a bracket, or in YAML at a key. Otherwise -1. */
export function openerOf({ text, inString, column }: Row, notation: Notation): number {
  if (notation === "yaml") return column === 1 && opensBlock(text) ? text.search(/[^ -]|-\S/) : -1;
  return notation === "json" ? findUnclosed(text, inString) : -1;
}

export class Folding {
  /** In order. One may lie inside another, and stays folded when that opens. */
  private all: PlacedFold[] = [];
  /** Those that are inside no other. */
  outermost: PlacedFold[] = [];

  get hiddenBytes(): number {
    return this.outermost.reduce((sum, { from, to }) => sum + to - from, 0);
  }

  get hiddenLines(): number {
    return this.outermost.reduce((sum, { start, end }) => sum + Math.max(end.line - start.line - 1, 0), 0);
  }

  /** The fold that a row ends at. */
  after({ byteOffset, text }: Row): PlacedFold | undefined {
    const end = this.outermost.length > 0 ? byteOffset + encodeText(text).length : -1;
    return this.outermost.find(({ from }) => from === end);
  }

  /** How many bytes are in view before an offset, and the way back. */
  toShown(byteOffset: number): number {
    return this.outermost.reduce((shown, { from, to }) => (to <= byteOffset ? shown - (to - from) : shown), byteOffset);
  }

  fromShown(shown: number): number {
    return this.outermost.reduce((at, { from, to }) => (at > from ? at + to - from : at), shown);
  }

  async add(doc: OpenDocument, pane: Pane, row: Row, notation: Notation): Promise<void> {
    // An output that is still being written has no end to look for yet.
    await doc.jobs.settled();
    const opener = openerOf(row, notation);
    const column = notation === "yaml" ? opener : undefined;
    const at = row.byteOffset + encodeText(row.text.slice(0, column === undefined ? opener : undefined)).length;
    const activity = { label: "Folding", cancel: () => doc.engine.interrupt("fold") };
    const fold = await doc.track(activity, (progress) =>
      doc.engine.call((api) => api.fold(pane, at, column, progress)),
    );
    if (fold.to > fold.from) this.keep([...this.all.filter(({ from }) => from !== fold.from), fold]);
  }

  /** Returns false if there was none to open. */
  open(isWanted: (fold: PlacedFold) => boolean): boolean {
    const { length } = this.all;
    this.keep(this.all.filter((fold) => !isWanted(fold)));
    return this.all.length < length;
  }

  openAround(place: Place): boolean {
    return this.open(({ start, end }) => comparePlaces(start, place) <= 0 && comparePlaces(place, end) < 0);
  }

  private keep(folds: PlacedFold[]): void {
    this.all = folds.sort((a, b) => a.from - b.from);
    this.outermost = [];
    for (const fold of this.all) if (fold.from >= (this.outermost.at(-1)?.to ?? 0)) this.outermost.push(fold);
  }
}
